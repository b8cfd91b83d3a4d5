package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.display.Display;
import io.segmenta.api.driver.OptionException;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.glass.Frame;
import io.segmenta.core.display.FinalPicture;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SwapsTest {
  private static final long DEPLOYED = 10;

  @AutoClose private final Rig rig = new Rig();
  private final FakeDriver newer = new FakeDriver("newer");

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.10.0"})
  void aDeployedDriverTakesOverAndGivesBackWithNoReset(String version) {
    Display display = rig.configure("");
    rig.command("text", "7");
    rig.wires().log.clear();
    rig.addDriver(DEPLOYED, version, newer);
    rig.settle();
    assertThat(display.state().driver().orElseThrow().file()).isEqualTo("driver-10.jar");
    rig.binder.removeDriver(DEPLOYED);

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(rig.wires().log).containsExactly("newer refresh", "shipped refresh");
  }

  @Test
  void anOlderDriverChangesNothing() {
    rig.configure("");
    rig.addDriver(DEPLOYED, "0.9.0", newer);
    rig.settle();

    assertThat(rig.wires().log).containsExactly("shipped initialize");
    assertThat(rig.binder.drivers()).extracting(DriverStatus::serving).containsExactly(true, false);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDriverThatThrowsIsSetAside(boolean inConfigure) {
    Runnable bug =
        () -> {
          throw new NoSuchMethodError("a driver's bug");
        };
    newer.onWrite = bug;
    newer.onConfigure = inConfigure ? bug : () -> {};
    Display display = rig.configure("");
    rig.addDriver(DEPLOYED, "2.0.0", newer);
    rig.command("text", "7");
    rig.advance("1m");

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(rig.wires().log).containsOnlyOnce("shipped initialize");
    assertThat(display.health().online()).isTrue();
    assertThat(rig.messages())
        .singleElement()
        .asString()
        .contains("driver-10.jar", "a driver's bug");
  }

  @Test
  void aDriverThatRefusesTheOptionsLeavesTheDisplayToTheOldOne() {
    newer.onConfigure =
        () -> {
          throw new OptionException("bias", "is gone");
        };
    rig.configure("");
    rig.addDriver(DEPLOYED, "2.0.0", newer);
    rig.configure("refresh: off");

    assertThat(rig.wires().log).containsExactly("shipped initialize");
    assertThat(rig.messages()).singleElement().asString().contains("driver-10.jar", "is gone");
  }

  @Test
  void aDriverThatHangsLosesTheBusAndCannotWriteLater() {
    CountDownLatch hang = new CountDownLatch(1);
    newer.onWrite = () -> rig.hardware.block(hang);
    rig.configure("");
    rig.addDriver(DEPLOYED, "2.0.0", newer);
    rig.settle();
    rig.command("text", "7");
    rig.advance("2100ms");
    await().until(() -> rig.glass().equals(Rig.SEVEN));
    hang.countDown();
    await().until(() -> rig.hardware.stuck.get() == 0);
    rig.advance("1s");

    assertThat(rig.wires().log).noneMatch(step -> step.startsWith("newer"));
    assertThat(rig.messages()).singleElement().asString().contains("driver-10.jar", "hangs");
  }

  @Test
  void theOnlyDriverGetsAnotherChance() {
    Display display = rig.configure("");
    rig.driver.onWrite =
        () -> {
          throw new IllegalStateException("passing");
        };
    rig.command("text", "7");
    assertThat(display.health().reason().orElseThrow()).contains("driver-1.jar", "passing");
    rig.driver.onWrite = () -> {};
    rig.advance("10s");

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(display.health().online()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"driver", "transport", "layout"})
  void aDisplaySaysWhatItWaitsForAndCatchesUp(String missing) {
    Display display = rig.configure("");
    rig.command("text", "1");
    switch (missing) {
      case "driver" -> rig.binder.removeDriver(Rig.SHIPPED_DRIVER);
      case "transport" -> rig.binder.removeTransport(Rig.TRANSPORT);
      default -> rig.removeLayout();
    }
    rig.settle();
    rig.command("text", "7");
    rig.advance("1m");
    assertThat(rig.glass()).isEqualTo(Rig.ONE);
    assertThat(display.health().reason().orElseThrow()).contains("waiting", missing);
    assertThat(rig.messages()).singleElement().asString().contains(missing);

    switch (missing) {
      case "driver" -> rig.addDriver(DEPLOYED, "1.0.0", newer);
      case "transport" -> rig.addTransport();
      default -> rig.addLayout();
    }
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(rig.wires().log).filteredOn(step -> step.endsWith("initialize")).hasSize(1);
    assertThat(rig.wires().open).hasValue(1);
  }

  @Test
  void aFollowedValueDoesNotOutstayAMissingLayout() {
    rig.configure("fields: {main: {topic: t}}");
    rig.publish("t", "7");
    rig.removeLayout();
    rig.advance("5s");

    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aValueWaitsForTheFirstLayout() {
    rig.removeLayout();
    rig.configure("");
    rig.command("text", "7");
    rig.addLayout();

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void aGlassThatIsLeftIsBlanked() {
    rig.configure("");
    rig.command("text", "7");
    rig.configure("bus: 'fake:b'");
    assertThat(rig.glass()).isEqualTo(Frame.EMPTY);
    assertThat(rig.hardware.bus("b").state.frame()).isEqualTo(Rig.SEVEN);

    rig.binder.remove("d", FinalPicture.BLANK);
    rig.settle();
    assertThat(rig.hardware.bus("b").state.frame()).isEqualTo(Frame.EMPTY);
    assertThat(rig.hardware.bus("b").open).hasValue(0);
  }

  @Test
  void twoDisplaysTradePlaces() {
    rig.configure("{id: e, bus: 'fake:b'}").show("1");
    rig.configure("").show("7");
    rig.configure("bus: 'fake:b'");
    rig.configure("{id: e, bus: 'fake:a'}");

    assertThat(rig.glass()).isEqualTo(Rig.ONE);
    assertThat(rig.hardware.bus("b").state.frame()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void aGlassIsBlankedThoughItsDisplayMustWaitForItsNewPlace() {
    rig.configure("{id: e, bus: 'fake:b'}").show("1");
    rig.configure("").show("7");

    rig.configure("bus: 'fake:b'");
    rig.configure("{id: e, bus: 'fake:c'}");

    assertThat(rig.glass()).isEqualTo(Frame.EMPTY);
    assertThat(rig.hardware.bus("b").state.frame()).isEqualTo(Rig.SEVEN);
    assertThat(rig.hardware.bus("c").state.frame()).isEqualTo(Rig.ONE);
  }

  @Test
  void aPanelStaysKnownWhileTheLayoutIsAway() {
    String yaml = "fields: {main: {topic: t}}";
    Display display = rig.configure(yaml);
    rig.publish("t", "7");
    rig.engine.check(List.of(Rig.properties(yaml)));
    System.gc();

    rig.binder.usePanels(null);
    rig.settle();
    rig.binder.useLayout(null);
    rig.advance("5s");

    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
    assertThat(display.description().panel()).isPresent();
  }
}
