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

  @Test
  void aFollowedValueThatNeverComesGoesStaleOrIsRefused() {
    rig.configure("fields: {main: {topic: t, path: /v, stale-after: 1m}}");
    rig.advance("59s");
    assertThat(problems()).isEmpty();
    rig.advance("1s");
    assertThat(messages()).containsExactly("fields.main: no reading has come within 1m");
    assertThat(problems()).containsExactly("VALUE FAILED d");

    rig.publish("t", "{\"v\": 7}");
    rig.publish("t", "{\"other\": 1}");
    assertThat(problems()).as("a working device may leave the value out").isEmpty();
    rig.publish("t", "{broken");
    assertThat(messages()).singleElement().asString().contains("JSON");

    rig.publish("t", "{\"v\": 7}");
    assertThat(problems()).isEmpty();
    rig.advance("1m");
    assertThat(messages()).singleElement().asString().startsWith("fields.main: stale");

    rig.configure("");
    assertThat(problems()).isEmpty();
  }

  @Test
  void aStaleNamedValueIsListedOnceHoweverManyUseIt() {
    rig.name("{power: {topic: t, stale-after: 1m}, twice: {expr: power * 2}}");
    rig.configure("fields: {main: {from: twice}}");
    rig.publish("t", "7");
    rig.advance("1m");
    assertThat(messages()).singleElement().asString().startsWith("values.power: stale");

    rig.publish("t", "8");
    assertThat(problems()).isEmpty();
  }

  @Test
  void aCommandThatGoesStale() {
    rig.configure("fields: {main: {stale-after: 1m}}");
    rig.command("text", "7");
    rig.advance("1m");
    assertThat(problems()).containsExactly("VALUE FAILED d");

    rig.command("text", "7");
    assertThat(problems()).isEmpty();
  }

  @Test
  void buttonsWithoutTheirTransport() {
    rig.configure("keys: {mode: {gpio: 17}}");
    assertThat(problems()).containsExactly("PLUGIN MISSING d");

    rig.configure("");
    assertThat(problems()).isEmpty();
  }

  @Test
  void aTraceThatCannotBeWritten() {
    rig.engine.trace.writeTo(Optional.of(folder));
    rig.configure("");
    assertThat(problems()).containsExactly("DISK FAILED");

    rig.engine.trace.writeTo(Optional.empty());
    assertThat(problems()).isEmpty();
  }

  private List<String> messages() {
    return rig.engine.health.problems().stream().map(HealthProblem::message).toList();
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
