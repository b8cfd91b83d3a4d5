package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.KeyPress;
import io.segmenta.internal.display.PublishListener;
import io.segmenta.support.json.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeysTest {
  private static final String REST =
      """
      refresh: off
      panel-text: %s
      pages:
        - {name: a, for: 1h, fields: {main: {value: 1}}}
        - {name: b, for: 1h, fields: {main: {value: 7}}}
        - {name: c, for: 1h, fields: {main: {value: 3}}}
      """
          .formatted(Json.write(Rig.PANEL + "keys: {s1: 0, s2: 5}\n"));

  @AutoClose private final Rig rig = new Rig();
  private final FakeGpio gpio = new FakeGpio();
  private final WiredDriver driver = new WiredDriver();
  private final List<String> heard = new CopyOnWriteArrayList<>();

  @BeforeEach
  void wire() {
    rig.addDriver(3, "1.0.0", driver);
    rig.addTransport(4, gpio);
    rig.engine.listeners.add(
        new PublishListener() {
          @Override
          public void publishRequested(String topic, String payload) {
            heard.add(topic + " " + payload);
          }

          @Override
          public void keyPressed(Display display, String key, KeyPress press) {
            heard.add(key + " " + press);
          }
        });
  }

  @Test
  void aDisplayWithNoKeysIsNeverPolled() {
    configure("keyed", "{}");
    int wakeUps = rig.time.wakeUps;
    rig.advance("10s");
    assertThat(driver.polls).hasValue(0);
    assertThat(rig.time.wakeUps - wakeUps).isLessThan(3);

    configure("keyed", "{mode: {gpio: 17}}");
    assertThat(driver.polls).hasValue(0);

    configure("keyed", "{s1: {}}");
    assertThat(gpio.claimed).isEmpty();
    configure("keyed", "{}");
    int polls = driver.polls.get();
    rig.advance("1s");
    assertThat(driver.polls).hasValue(polls).hasPositiveValue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"keyed", "debounced"})
  void aKeyWithNoHoldActsAsItGoesDownAndIsHeardAsItIsLetGo(String chip) {
    configure(chip, "{S2: {press: next}, s1: }");
    driver.keysDown = 1 << 5;
    rig.advance("40ms");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(heard).isEmpty();

    driver.keysDown = 0;
    rig.advance("30ms");
    assertThat(heard).containsExactly("S2 PRESS");
    assertThat(rig.shown()).endsWith("7");
  }

  /** A reading takes about 5 ms on a TM1638, and 8 on a TM1637. */
  @ParameterizedTest
  @CsvSource({"0, 33", "5, 31", "8, 28"})
  void aChipAtRestIsReadSeldomAndMissesNoTapOf40Ms(int readingMillis, int periodMillis) {
    configure("keyed", "{s1: {}}");
    driver.onPoll = () -> rig.time.advance(Duration.ofMillis(readingMillis), () -> {});
    rig.advance("1s");
    driver.polls.set(0);
    rig.advance("3s");
    assertThat(driver.polls.get()).isCloseTo(3000 / periodMillis, within(1));

    // The finger moves by the clock, even in the middle of a reading.
    long start = rig.time.nanos();
    driver.onPoll =
        () -> {
          driver.keysDown = (rig.time.nanos() - start) / 1_000_000 % 197 < 157 ? 0 : 1;
          rig.time.advance(Duration.ofMillis(readingMillis), () -> {});
        };
    rig.advance(50 * 197 + 100 + "ms");
    assertThat(heard).hasSize(50).containsOnly("s1 PRESS");
  }

  @Test
  void aHoldComesAfterASecondAndIsNoPress() {
    configure("plain", "{mode: {gpio: 17, press: previous, hold: {page: b, icons: {bell: on}}}}");
    gpio.grounded.add(17);
    rig.advance("990ms");
    assertThat(rig.glass()).isEqualTo(Rig.ONE);
    rig.advance("50ms");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN.with(Rig.pins(8, 1)));
    rig.advance("3s");
    gpio.grounded.clear();
    rig.advance("100ms");
    assertThat(heard).containsExactly("mode HOLD");

    tap(17);
    assertThat(rig.shown()).endsWith("1");
    assertThat(heard).containsExactly("mode HOLD", "mode PRESS");
  }

  @Test
  void bouncingContactsMakeOnePressEachAndSpikesNone() {
    configure("plain", "{mode: {gpio: 17}}");
    Random random = new Random(14);
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      boolean hold = i % 8 == 0;
      bounce(random);
      stay(true, hold ? 1050 : 30 + random.nextInt(400));
      bounce(random);
      stay(false, 45);
      stay(true, 1 + random.nextInt(2));
      stay(false, 45);
      expected.add(hold ? "mode HOLD" : "mode PRESS");
    }
    assertThat(heard).isEqualTo(expected);
  }

  @Test
  void aJammedButtonCountsOnlyOnceItHasBeenLetGo() {
    gpio.grounded.add(17);
    configure("plain", "{mode: {gpio: 17, press: next}, other: {gpio: 4}}");
    rig.advance("2s");
    tap(4);
    stay(false, 50);
    tap(17);
    assertThat(heard).containsExactly("other PRESS", "mode PRESS");
    assertThat(rig.shown()).endsWith("7");
  }

  @Test
  void aPressOutlastsAnEditOfTheActions() {
    configure("plain", "{mode: {gpio: 17, hold: next}}");
    stay(true, 500);
    configure("plain", "{mode: {gpio: 17, hold: previous}}");
    rig.advance("500ms");
    assertThat(rig.shown()).endsWith("3");
  }

  @Test
  void aButtonWorksWhileItsChipHangs() {
    configure("plain", "{mode: {gpio: 17, press: next}}");
    rig.wires().hang = new CountDownLatch(1);
    tap(17);
    tap(17);
    assertThat(rig.shown()).endsWith("3");
    rig.wires().hang.countDown();
  }

  @Test
  void aBusyLineIsReportedOnceAndHeals() {
    gpio.claimed.add(17);
    Display display = configure("plain", "{mode: {gpio: 17}}");
    rig.advance("5s");
    assertThat(rig.messages()).containsExactly("its buttons cannot be read: line 17 is busy");
    assertThat(display.health().online()).isTrue();

    gpio.claimed.clear();
    rig.advance("1100ms");
    tap(17);
    assertThat(heard).containsExactly("mode PRESS");
  }

  @Test
  void buttonsWaitForTheirTransportWhileTheGlassRuns() {
    Display display = configure("plain", "{mode: {gpio: 17}}");
    rig.binder.removeTransport(4);
    assertThat(gpio.claimed).isEmpty();
    rig.advance("5s");
    assertThat(rig.messages()).singleElement().asString().contains("transport-gpio");
    assertThat(display.health().online()).isTrue();

    rig.addTransport(5, gpio);
    rig.advance("50ms");
    tap(17);
    assertThat(heard).containsExactly("mode PRESS");
  }

  @Test
  void aPressDuringAnOutageIsNeitherAHoldNorTheEndOfPolling() {
    Display display = configure("keyed", "{s1: {hold: next}}");
    driver.keysDown = 1;
    rig.advance("100ms");
    rig.wires().silent = true;
    rig.wires().cannotRead = true;
    rig.advance("3s");
    assertThat(rig.messages()).containsExactly("offline: no answer at the address");

    rig.wires().silent = false;
    rig.wires().cannotRead = false;
    rig.advance("3s");
    assertThat(display.health().online()).isTrue();
    for (long down : new long[] {0, 1, 0}) {
      driver.keysDown = down;
      rig.advance("50ms");
    }
    assertThat(heard).containsExactly("s1 PRESS");
  }

  @Test
  void anAdapterThatCannotReadCostsTheKeysAndNotTheGlass() {
    rig.wires().cannotRead = true;
    configure("keyed", "{s1: {}}");
    rig.advance("10s");
    assertThat(rig.messages()).containsExactly("its keys cannot be read: this adapter cannot read");
    assertThat(rig.wires().log).containsOnlyOnce("initialize");
    assertThat(driver.polls).hasValueLessThan(20);
  }

  @Test
  void aDriverThatThrowsInAPollGivesWayToTheOneBefore() {
    WiredDriver broken = new WiredDriver();
    broken.onPoll =
        () -> {
          throw new IllegalStateException("oops");
        };
    configure("keyed", "{s1: {press: next}}");
    rig.addDriver(9, "2.0.0", broken);
    rig.advance("100ms");
    driver.keysDown = 1;
    rig.advance("40ms");
    assertThat(broken.polls).hasValue(1);
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void pollingLeavesTheGatewayIdle() {
    configure("keyed", "{s1: {}}");
    AtomicBoolean idle = new AtomicBoolean();
    driver.onPoll = () -> idle.set(rig.engine.buses.isIdle());
    rig.advance("40ms");
    assertThat(idle).isTrue();

    rig.driver.onWrite = () -> idle.set(rig.engine.buses.isIdle());
    rig.configure("{id: e, bus: 'fake:b'}");
    assertThat(idle).isFalse();
  }

  @Test
  void aProgramPressesAsAFingerWould() {
    Display display =
        configure("keyed", "{s1: {press: dismiss}, mode: {gpio: 17, press: next, hold: auto}}");
    assertThat(display.keys()).containsExactly("s1", "mode");
    display.press("MODE", KeyPress.PRESS);
    assertThat(display.state().pageHeld()).isTrue();
    display.press("mode", KeyPress.HOLD);
    assertThat(display.state().pageHeld()).isFalse();
    rig.post("{\"text\": 1, \"for\": \"hold\"}");
    assertThat(rig.glass()).isEqualTo(Rig.ONE);
    display.press("s1", KeyPress.HOLD);
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(heard).containsExactly("mode PRESS", "mode HOLD", "s1 HOLD");
    assertThatThrownBy(() -> display.press("mod", KeyPress.PRESS)).hasMessageContaining("'mode'");
  }

  @Test
  void aRefusedActionIsReportedAndThePressIsStillHeard() {
    rig.configure("keys: {mode: {gpio: 17, press: next}}");
    rig.advance("50ms");
    tap(17);
    assertThat(rig.messages()).containsExactly("key 'mode': this display has no pages");
    assertThat(heard).containsExactly("mode PRESS");
  }

  @Test
  void aKeyPublishesOnceBesideItsOtherChanges() {
    Display display =
        configure(
            "keyed", "{k: {gpio: 17, press: {page: b, publish: {topic: lamp, payload: ON}}}}");
    tap(17);
    assertThat(heard).containsExactly("lamp ON", "k PRESS");
    assertThat(display.state().page()).contains("b");
    assertThatThrownBy(() -> rig.command("", "{\"publish\": {\"topic\": \"lamp\"}}"))
        .hasMessage("only the action of a configured key may 'publish'");
  }

  private Display configure(String chip, String keys) {
    Display display = rig.configure("chip: %s\nkeys: %s\n%s".formatted(chip, keys, REST));
    rig.advance("60ms");
    return display;
  }

  private void tap(int line) {
    gpio.grounded.add(line);
    rig.advance("50ms");
    gpio.grounded.remove(line);
    rig.advance("50ms");
  }

  /** Chatters for up to 10 ms, which is the most that makers of push buttons allow. */
  private void bounce(Random random) {
    for (int left = random.nextInt(11); left > 0; left--) {
      stay(random.nextBoolean(), 1);
    }
  }

  private void stay(boolean down, int millis) {
    gpio.grounded.clear();
    if (down) {
      gpio.grounded.add(17);
    }
    rig.advance(millis + "ms");
  }
}
