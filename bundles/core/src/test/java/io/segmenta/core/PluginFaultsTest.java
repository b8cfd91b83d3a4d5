package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.install.BundleOrigin;
import io.segmenta.api.layout.FieldLayout;
import io.segmenta.api.layout.Layout;
import io.segmenta.core.display.FinalPicture;
import io.segmenta.layout.SegmentLayout;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Drivers, transports and layouts that throw, hang, or are only slow. */
class PluginFaultsTest {
  private static final long DEPLOYED = 10;

  @AutoClose private final Rig rig = new Rig();
  private final FakeDriver newer = new FakeDriver("newer");
  private final CountDownLatch gate = new CountDownLatch(1);

  @Test
  void aDraftThatMakesTheDriverThrowLeavesItServing() {
    Display display = rig.configure("");
    rig.driver.onConfigure = PluginFaultsTest::bug;

    List<Finding> findings = rig.engine.check(List.of(Rig.properties("options: {bias: 1/2}")));
    rig.addTransport();
    rig.command("text", "7");

    assertThat(findings).singleElement().asString().contains("driver-1.jar", "a bug");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(display.health().online()).isTrue();
    assertThat(rig.binder.drivers()).allMatch(DriverStatus::serving);
    assertThat(rig.messages()).isEmpty();
  }

  @Test
  void aDisplayThatMakesTheDriverThrowFailsAloneAndCanBeMended() {
    Display sound = rig.configure("{id: e, bus: 'fake:b'}");
    rig.driver.onConfigure = PluginFaultsTest::bug;
    Display faulty = rig.configure("");
    rig.advance("1m");
    assertThat(faulty.health().reason().orElseThrow()).contains("driver-1.jar", "a bug");
    assertThat(sound.health().online()).isTrue();

    rig.driver.onConfigure = () -> {};
    rig.advance("10s");
    assertThat(faulty.health().online()).isTrue();
  }

  @Test
  void removingADisplayDoesNotFreeItsHangingBus() {
    Display neighbour = rig.configure("{id: e, address: 0x20}");
    rig.configure("");
    rig.wires().hang = gate;
    rig.command("text", "1");
    rig.binder.remove("d", FinalPicture.BLANK);
    neighbour.show("7");
    rig.advance("10s");

    assertThat(rig.hardware.stuck).as("writes under way").hasValue(1);
    assertThat(neighbour.health().reason()).contains("the bus fake:a hangs");
    gate.countDown();
    await().until(() -> neighbour.health().online() && rig.wires().open.get() == 1);
  }

  @Test
  void theSuccessorOfAHangingTransportGetsTheBus() {
    Display display = rig.configure("");
    rig.wires().hang = gate;
    rig.command("text", "7");
    rig.advance("3s");

    rig.wires().hang = new CountDownLatch(0);
    rig.binder.removeTransport(Rig.TRANSPORT);
    rig.addTransport();
    rig.advance("100ms");
    await().until(() -> display.health().online() && rig.glass().equals(Rig.SEVEN));
    gate.countDown();
  }

  @Test
  void aPauseReachesTheTransport() {
    rig.driver.pause = Duration.ofNanos(100_000);
    rig.configure("");

    assertThat(rig.wires().log).containsExactly("pause 100000", "shipped initialize");
  }

  @Test
  void aDriverThatWasOnlySlowComesBack() {
    newer.onWrite = () -> rig.hardware.block(gate);
    Display display = rig.configure("");
    rig.addDriver(DEPLOYED, "2.0.0", newer);
    rig.advance("1m");
    assertThat(display.state().driver().orElseThrow().version()).isEqualTo("1.0.0");

    gate.countDown();
    await()
        .until(
            () -> {
              rig.advance("10s");
              return display.state().driver().orElseThrow().version().equals("2.0.0");
            });
  }

  @Test
  void aTransportThatWasSlowToAnswerGetsItsBusesInTheEnd() {
    FakeHardware slow = new FakeHardware();
    slow.onServes = () -> slow.block(gate);
    rig.addTransport(DEPLOYED, slow);
    Display display = rig.configure("");
    assertThat(display.health().transports().get(0).file()).isEqualTo("transport-2.jar");

    gate.countDown();
    await()
        .until(
            () -> {
              rig.advance("10s");
              return display.health().transports().get(0).file().equals("transport-10.jar");
            });
  }

  @Test
  void aTransportIsToldOfTheConfiguredChips() {
    Display display = rig.configure("");
    await().until(() -> display.health().online());

    assertThat(rig.hardware.opener.configuredChips())
        .singleElement()
        .satisfies(
            chip -> {
              assertThat(chip.display()).isEqualTo(display.id());
              assertThat(chip.bus().scheme()).isEqualTo("fake");
              assertThat(chip.endpoint()).isPresent();
            });
  }

  @Test
  void aSlowFirstOpenIsNoHang() {
    rig.hardware.onOpen = () -> rig.hardware.block(gate);
    Display display = rig.configure("");
    rig.advance("9s");
    gate.countDown();
    await().until(() -> display.health().online());

    assertThat(rig.messages()).isEmpty();
    assertThat(display.health().counters().errors()).isZero();
  }

  @Test
  void norIsTheFirstOpenOfATransportsSecondProtocol() {
    rig.configure("");
    rig.hardware.onOpen = () -> rig.hardware.block(gate);
    Display display = rig.configure("{id: e, chip: serial, bus: 'fake:b'}");
    rig.advance("9s");
    gate.countDown();
    await().until(() -> display.health().online());

    assertThat(rig.messages()).isEmpty();
  }

  @Test
  void aSlowFirstLookIsNoOutage() {
    rig.binder.useLayout(layout(text -> rig.time.advance(Duration.ofSeconds(2), () -> {})));
    Display display = rig.configure("fields: {main: {value: 7}}");

    assertThat(display.health().online()).isTrue();
    assertThat(rig.messages()).isEmpty();
  }

  @Test
  void aDisplayIsNotOnlineWhileANewTransportIsSlowToOpen() {
    Display display = rig.configure("");
    rig.hardware.onOpen = () -> rig.hardware.block(gate);
    rig.addTransport(DEPLOYED, rig.hardware);
    rig.advance("3s");
    assertThat(display.health().reason()).contains("starting");

    gate.countDown();
    await().until(() -> display.health().online());
    assertThat(rig.messages()).isEmpty();
  }

  @Test
  void theCauseBehindAHangIsToldAndTheOutageCountsOnce() {
    Display display = rig.configure("");
    rig.wires().silent = true;
    for (int attempt = 0; attempt < 7; attempt++) {
      CountDownLatch slow = new CountDownLatch(1);
      rig.wires().hang = slow;
      rig.command("text", "7");
      rig.advance("4s");
      slow.countDown();
      await().until(() -> rig.engine.buses.busyCount() == 0);
    }
    rig.wires().silent = false;
    rig.advance("1s");

    assertThat(rig.messages())
        .containsExactly("offline: the bus fake:a hangs", "offline: no answer at the address");
    assertThat(display.health().counters().recoveries()).isEqualTo(1);
  }

  @Test
  void aLayoutThatLacksAClassIsNamedAndItsSuccessorCatchesUp() {
    Display display = rig.configure("");
    rig.command("text", "7");
    rig.binder.useLayout(
        layout(
            text -> {
              throw new NoClassDefFoundError("com/example/Font");
            }));
    rig.advance("1s");
    assertThat(display.health().reason().orElseThrow()).contains("layout", "com/example/Font");

    rig.addLayout();
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(display.health().online()).isTrue();
  }

  @Test
  void aLayoutThatBreaksUnderAValueLeavesDashesAndIsNamed() {
    AtomicBoolean broken = new AtomicBoolean();
    rig.binder.useLayout(
        layout(
            text -> {
              if (broken.get()) {
                bug();
              }
            }));
    Display display = rig.configure("fields: {main: {topic: t, stale-after: 3s}}");
    rig.publish("t", "7");
    broken.set(true);
    rig.advance("3s");

    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
    assertThat(display.health().reason().orElseThrow()).contains("layout", "a bug");
  }

  @Test
  void aDeployedLayoutThatHangsHoldsNoThreadAndComesBackIfItWasOnlySlow() {
    Display display = rig.configure("");
    rig.command("text", "7");
    rig.engine.layout.set(layout(text -> rig.hardware.block(gate)), BundleOrigin.DEPLOY);
    rig.advance("1s");
    assertThat(display.health().reason().orElseThrow()).contains("layout").endsWith("hangs");

    gate.countDown();
    await().until(() -> display.health().online());
    rig.command("text", "1");
    assertThat(rig.glass()).isEqualTo(Rig.ONE);
  }

  @Test
  void aLayoutThatTripsOverOneValueOnlyRefusesThat() {
    rig.binder.useLayout(
        layout(
            text -> {
              if (text.equals("13")) {
                bug();
              }
            }));
    Display display = rig.configure("");

    assertThatThrownBy(() -> display.show("13")).isInstanceOf(RefusedException.class);
    rig.command("text", "7");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(display.health().online()).isTrue();
  }

  @Test
  void theProbePassesAHangingBus() {
    rig.configure("");
    rig.wires().hang = gate;
    rig.command("text", "7");
    CountDownLatch alive = new CountDownLatch(1);
    rig.binder.probe(alive::countDown);
    assertThat(alive.getCount()).as("before the timer has run").isOne();

    rig.advance("100ms");
    await().until(() -> alive.getCount() == 0);
    gate.countDown();
  }

  private static void bug() {
    throw new IllegalStateException("a bug");
  }

  /** Returns the real layout, but with this done to each value that it is to draw. */
  private static Layout layout(Consumer<String> before) {
    Layout real = new SegmentLayout();
    return (Layout)
        Proxy.newProxyInstance(
            Layout.class.getClassLoader(),
            new Class<?>[] {Layout.class},
            (proxy, method, arguments) -> {
              Object result = method.invoke(real, arguments);
              if (!(result instanceof FieldLayout field)) {
                return result;
              }
              return (FieldLayout)
                  (format, value) -> {
                    before.accept(value.written());
                    return field.render(format, value);
                  };
            });
  }
}
