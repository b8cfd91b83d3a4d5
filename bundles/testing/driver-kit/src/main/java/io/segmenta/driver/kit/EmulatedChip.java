package io.segmenta.driver.kit;

import io.segmenta.api.glass.Picture;
import io.segmenta.api.sim.Emulator;
import io.segmenta.api.transport.Link;
import io.segmenta.internal.sim.Acknowledging;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.Assertions;

/** An emulated chip on a link that can be watched and broken. */
final class EmulatedChip implements Link {
  private static final int UNBROKEN = Integer.MAX_VALUE;

  private final Emulator emulator;
  private Consumer<Picture> watcher = picture -> {};
  private int bytesLeft = UNBROKEN;
  private int bytesSent;

  EmulatedChip(Emulator emulator) {
    this.emulator = emulator;
  }

  /** One call to a driver. */
  @FunctionalInterface
  interface Call {
    void run() throws IOException;
  }

  Emulator emulator() {
    return emulator;
  }

  /** Shows the watcher the glass after each transaction and each change of a line. */
  void watching(Consumer<Picture> during, Call call) throws IOException {
    watcher = during;
    call.run();
    watcher = picture -> {};
  }

  /** Returns the number of bytes that the call writes. */
  int count(Call call) throws IOException {
    bytesSent = 0;
    call.run();
    return bytesSent;
  }

  /** Breaks the link in the call, and forgives whatever the chip makes of the stump. */
  void cutAfter(int bytes, Call call) {
    bytesLeft = bytes;
    Assertions.assertThrows(IOException.class, call::run, "a failed write must be passed on");
    bytesLeft = UNBROKEN;
    emulator.takeBreaches();
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    int taken = Math.min(bytes.length, bytesLeft);
    if (taken > 0) {
      emulator.write(Arrays.copyOf(bytes, taken));
    }
    bytesLeft -= taken;
    bytesSent += taken;
    if (taken < bytes.length) {
      throw new IOException("the write was cut short");
    }
    if (!Acknowledging.tookLastWrite(emulator)) {
      throw new IOException("the chip did not acknowledge the write");
    }
    watcher.accept(emulator.picture());
  }

  @Override
  public byte[] writeRead(byte[] bytes, int count) throws IOException {
    write(bytes);
    return emulator.read(count);
  }

  @Override
  public void setLine(int line, boolean high) {
    emulator.setLine(line, high);
    watcher.accept(emulator.picture());
  }

  @Override
  public void pause(Duration time) {}
}
