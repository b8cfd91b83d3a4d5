package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.display.Plugin;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Opener;
import io.segmenta.api.transport.Transport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

/** Each trouble of the core is raised with its kind and culprit, and cleared when it is over. */
class HealthTest extends WithStateFile {
  @Test
  void aSilentChip() {
    rig.configure("");
    assertThat(problems()).isEmpty();
    rig.wires().silent = true;
    rig.command("text", "1");
    var start = time.wall();
    rig.advance("1m");
    assertThat(problems()).containsExactly("CHIP FAILED d outage");
    assertThat(rig.engine.health.problems().get(0).since()).contains(start);

    rig.wires().silent = false;
    rig.advance("1s");
    assertThat(problems()).isEmpty();
  }

  @Test
  void aBusThatHangs() {
    rig.configure("");
    rig.wires().hang = new CountDownLatch(1);
    rig.command("text", "1");
    rig.advance("3s");
    assertThat(problems()).containsExactly("BUS HANGS d outage");

    rig.wires().hang.countDown();
    await().until(() -> problems().isEmpty());
  }

  @Test
  void aBusThatCannotBeOpened() {
    rig.addTransport(
        3,
        new Transport() {
          @Override
          public boolean serves(String scheme) {
            return true;
          }

          @Override
          public String check(Endpoint endpoint) {
            return endpoint.bus().location();
          }

          @Override
          public Connection open(Endpoint endpoint, Opener below) throws IOException {
            throw new IOException("no such device");
          }
        });
    rig.configure("");
    assertThat(problems()).containsExactly("BUS FAILED d outage");
  }

  @Test
  void aTransportThatThrows() {
    hardware.onOpen = HealthTest::fail;
    rig.configure("");
    assertThat(problems()).containsExactly("PLUGIN THREW d transport-2.jar outage");
  }

  @Test
  void aMissingDriverAndLayout() {
    rig.configure("");
    rig.binder.removeDriver(Rig.SHIPPED_DRIVER);
    rig.settle();
    assertThat(problems()).containsExactly("PLUGIN MISSING d outage");

    rig.addDriver(Rig.SHIPPED_DRIVER, "1.0.0", rig.driver);
    rig.removeLayout();
    rig.settle();
    assertThat(problems()).containsExactly("PLUGIN MISSING d outage");

    rig.addLayout();
    rig.settle();
    assertThat(problems()).isEmpty();
  }

  @Test
  void aDriverThatThrowsWithAndWithoutOneToStandIn() {
    rig.configure("");
    FakeDriver faulty = new FakeDriver("faulty");
    faulty.onWrite = HealthTest::fail;
    rig.addDriver(3, "2.0.0", faulty);
    rig.settle();
    assertThat(problems()).containsExactly("PLUGIN THREW driver-3.jar");

    rig.binder.removeDriver(Rig.SHIPPED_DRIVER);
    rig.settle();
    assertThat(problems())
        .containsExactly("PLUGIN THREW driver-3.jar", "PLUGIN THREW d driver-3.jar outage");

    rig.binder.removeDriver(3);
    rig.settle();
    assertThat(problems()).containsExactly("PLUGIN MISSING d outage");
  }

  @Test
  void theWordsOfAnErrorDoNotChangeItsType() {
    rig.configure("options: {bias: 'it threw and hangs'}");
    assertThat(problems()).containsExactly("CONFIGURATION REFUSED d outage");

    rig.configure("");
    assertThat(problems()).isEmpty();
  }

  @Test
  void aDiskThatCannotBeWritten() throws IOException {
    rig.configure("");
    Path obstacle = Files.createDirectories(Path.of(file() + ".new", "full"));
    rig.command("text", "7");
    rig.engine.store.write();
    assertThat(problems()).containsExactly("DISK FAILED");

    Files.delete(obstacle);
    Files.delete(obstacle.getParent());
    rig.engine.store.write();
    assertThat(problems()).isEmpty();
  }

  private static void fail() {
    throw new IllegalStateException("a bug");
  }

  private List<String> problems() {
    return rig.engine.health.problems().stream().map(HealthTest::typeOf).toList();
  }

  private static String typeOf(HealthProblem problem) {
    return problem.kind()
        + " "
        + problem.mode()
        + word(problem.display())
        + word(problem.culprit().map(Plugin::file))
        + (problem.isOutage() ? " outage" : "");
  }

  private static String word(Optional<String> word) {
    return word.map(it -> " " + it).orElse("");
  }
}
