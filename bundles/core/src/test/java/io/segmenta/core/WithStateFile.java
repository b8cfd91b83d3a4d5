package io.segmenta.core;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A core that a test can stop and start again, on the same clock, hardware and state file. */
abstract class WithStateFile {
  @TempDir Path folder;
  final ManualTime time = new ManualTime();
  final FakeHardware hardware = new FakeHardware();
  Rig rig;

  @BeforeEach
  void start() {
    rig = new Rig(time, hardware, Optional.of(file()), Optional.empty());
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  void restart() {
    stop();
    start();
  }

  /** Puts a new core in the place of this one, as a swap does. */
  void handOver() {
    stop();
    rig =
        new Rig(time, hardware, Optional.of(file()), Optional.of(rig.engine.handover(time.now())));
  }

  Path file() {
    return folder.resolve("data/state.json");
  }
}
