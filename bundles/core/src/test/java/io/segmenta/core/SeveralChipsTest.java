package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.core.display.FinalPicture;
import io.segmenta.internal.display.DisplayChip;
import io.segmenta.support.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each fake chip has 12 SEG lines, and {@link Rig#PANEL} has four digits on it. */
class SeveralChipsTest {
  private static final String OWN_FIELD = Rig.PANEL.replace("main:", "side:");
  private static final Frame WHOLE_BAR = Rig.pins(9, 0, 9, 1, 9, 2, 9, 3);

  private final Rig rig = new Rig();

  @AfterEach
  void stop() {
    rig.close();
  }

  @Test
  void aFieldRunsOnFromOneChipToTheNextAsItsSegNumbersDo() {
    Display row = configure(chip("plain", "a"), chip("rich", "b"));
    rig.command("text", "1   7");

    assertThat(rig.shown()).isEqualTo("1   7   ");
    assertThat(glass("a")).isEqualTo(Rig.pins(0, 1, 0, 2));
    assertThat(glass("b")).isEqualTo(Rig.pins(0, 0, 0, 1, 0, 2));
    assertThat(row.picture().lit()).isEqualTo(Rig.pins(0, 1, 0, 2, 12, 0, 12, 1, 12, 2));
    assertThat(row.state().chip()).isEqualTo("plain");
    assertThat(DisplayChip.of(row)).extracting(DisplayChip::firstSeg).containsExactly(0, 12);
  }

  @Test
  void anyNumberReadsOnEachChipAsItsPartWouldOnThatChipAlone() {
    configure(chip("plain", "a"), chip("plain", "b"), chip("plain", "c"));
    Display alone = rig.binder.configure(Rig.settings("{id: alone, bus: 'fake:z'}"));
    Random random = new Random(25);
    for (int round = 0; round < 30; round++) {
      List<String> parts =
          Stream.generate(() -> "" + (1000 + random.nextInt(9000))).limit(3).toList();
      rig.command("text", String.join("", parts));
      for (int i = 0; i < parts.size(); i++) {
        alone.show(parts.get(i));
        assertThat(glass("abc".substring(i, i + 1))).as("%s", parts).isEqualTo(glass("z"));
      }
    }
  }

  @Test
  void iconsLightTogetherAndBarsFillFromTheLeftInAnyLetterCase() {
    configure(chip("plain", "a"), chip("plain", "b", Rig.PANEL.replace("level", "LEVEL")));
    rig.command("icon/wifi", "ON");
    rig.command("bar/level", "62.5");

    assertThat(glass("a")).isEqualTo(WHOLE_BAR.with(Rig.pins(8, 0)));
    assertThat(glass("b")).isEqualTo(Rig.pins(8, 0, 9, 0));
  }

  @Test
  void aPointBeforeTheSecondGlassIsThePointAfterTheFirst() {
    configure(
        chip("plain", "a", Rig.PANEL.replace(", dp: [7, 3]", "")),
        chip(
            "plain",
            "b",
            Rig.PANEL.replace("    digits:", "    leading-dp: [10, 0]\n    digits:")));
    rig.command("text", "1.2345");

    assertThat(rig.shown()).isEqualTo("   1.2345");
    assertThat(glass("b").isLit(10, 0)).isTrue();
  }

  @Test
  void rawPinsAreInTheDisplaysNumbers() {
    configure(chip("plain", "a"), chip("plain", "b"));
    rig.command("", "{\"pins\": [[11, 3], [23, 0]]}");

    assertThat(glass("a")).isEqualTo(Rig.pins(11, 3));
    assertThat(glass("b")).isEqualTo(Rig.pins(11, 0));
    assertThatThrownBy(() -> rig.command("", "{\"pins\": [[24, 0]]}"))
        .hasMessageContaining("no pin");
  }

  @Test
  void onlyTheChipWhoseDigitsChangeIsWritten() {
    configure(chip("plain", "a"), chip("plain", "b"));
    rig.command("text", "12345678");
    log("a").clear();
    log("b").clear();
    rig.command("text", "12345679");

    assertThat(log("a")).isEmpty();
    assertThat(log("b")).containsExactly("shipped update");
  }

  @Test
  void chipsThatCouldBlinkByThemselvesBlinkInStepInstead() {
    configure(chip("rich", "a"), chip("rich", "b"));
    rig.command("text", "12345678");
    rig.command("blink", "1");

    List<TestPattern> phases = new ArrayList<>();
    for (int half = 0; half < 2; half++) {
      assertThat(wires("a").state.blink()).isEqualTo(Blink.OFF);
      assertThat(wires("b").state.test()).isEqualTo(wires("a").state.test());
      phases.add(wires("b").state.test());
      rig.advance("500ms");
    }
    assertThat(phases).containsExactlyInAnyOrder(TestPattern.OFF, TestPattern.ALL_OFF);
  }

  @Test
  void aContrastGoesToTheChipsThatHaveOne() {
    configure(chip("plain", "a"), chip("rich", "b"));
    rig.command("contrast", "100");

    assertThat(wires("a").state.contrast()).isEmpty();
    assertThat(wires("b").state.contrast()).hasValue(15);
  }

  @Test
  void whileOneChipIsOfflineTheOthersShowDashesInWhatTheyShareWithIt() {
    Display row = configure(chip("plain", "a"), chip("plain", "b"), chip("plain", "c", OWN_FIELD));
    rig.command("field/side", "7");
    rig.command("bar/level", "100");
    wires("b").silent = true;
    rig.command("text", "10001");

    assertThat(glass("a")).isEqualTo(Rig.DASHES);
    assertThat(glass("c")).isEqualTo(Rig.SEVEN);
    assertThat(rig.shown()).isEqualTo("--------");
    assertThat(rig.reason()).isEqualTo("chip 2 has a part of it, and is offline");
    assertThat(row.health().reason()).hasValue("chip 2: no answer at the address");
    assertThat(DisplayChip.of(row))
        .extracting(it -> it.health().online())
        .containsExactly(true, false, true);

    rig.post("HELLO");
    assertThat(glass("a")).isEqualTo(Rig.DASHES);
    row.dismiss();

    wires("b").silent = false;
    rig.advance("1s");
    assertThat(glass("a")).isEqualTo(Rig.ONE.with(WHOLE_BAR));
    assertThat(row.health().online()).isTrue();
    assertThat(row.health().counters().recoveries()).isOne();
    assertThat(rig.messages()).containsExactly("offline: chip 2: no answer at the address");
  }

  @Test
  void aChipOnABusThatHangsCountsAsOffline() {
    configure(chip("plain", "a"), chip("plain", "b"));
    wires("b").hang = new CountDownLatch(1);
    rig.command("text", "10001");
    rig.advance("5s");
    assertThat(glass("a")).isEqualTo(Rig.DASHES);

    wires("b").hang.countDown();
  }

  @Test
  void aChipThatWaitsForItsDriverCountsAsOffline() {
    Display row = configure(chip("unknown", "a"), chip("plain", "b"));
    rig.command("text", "10001");

    assertThat(glass("b")).isEqualTo(Rig.DASHES);
    assertThat(row.health().reason().orElseThrow()).startsWith("chip 1: waiting for a bundle");
  }

  @Test
  void aChipWhosePanelHasGoneLeavesNoHalfOfAnOldValueOnTheOthers() {
    configure(chip("plain", "a"), chip("plain", "b"));
    rig.command("text", "10001");
    configure(chip("plain", "a"), Map.of("chip", "plain", "bus", "fake:b", "panel", "gone"));

    assertThat(glass("a")).isEqualTo(Frame.EMPTY);
  }

  @Test
  void aSwapOfTheDriverShowsNoDashes() {
    configure(chip("plain", "a"), chip("plain", "b"));
    rig.command("text", "10001");
    log("a").clear();
    rig.binder.removeDriver(Rig.SHIPPED_DRIVER);
    rig.settle();
    rig.addDriver(9, "2.0.0", new FakeDriver("new"));

    assertThat(glass("a")).isEqualTo(Rig.ONE);
    assertThat(log("a")).containsExactly("new refresh");
  }

  @Test
  void aNewCoreTakesEachChipOverWithNoResetAndNoDashes() {
    String yaml = yaml(chip("plain", "a"), chip("plain", "b"));
    String handover;
    try (Rig old = new Rig(rig.time, rig.hardware, Optional.empty(), Optional.empty())) {
      old.configure(yaml);
      old.command("text", "10001");
      old.binder.remove("d", FinalPicture.AS_IT_IS);
      old.settle();
      handover = old.engine.handover(rig.time.now());
    }
    log("a").clear();
    log("b").clear();
    try (Rig next = new Rig(rig.time, rig.hardware, Optional.empty(), Optional.of(handover))) {
      next.configure(yaml);

      assertThat(List.of(log("a"), log("b"))).containsOnly(List.of("shipped refresh"));
      assertThat(wires("a").state.frame()).isEqualTo(Rig.ONE);
    }
  }

  @Test
  void chipsComeAndGoWithAnEditAndOneThatGoesIsBlanked() {
    rig.configure("refresh: off");
    rig.command("text", "1");
    configure(chip("plain", "a"), chip("plain", "b"));
    assertThat(glass("a")).isEqualTo(Frame.EMPTY);
    assertThat(glass("b")).isEqualTo(Rig.ONE);
    assertThat(log("a")).containsOnlyOnce("shipped initialize");

    configure(chip("plain", "a"));
    assertThat(glass("a")).isEqualTo(Rig.ONE);
    assertThat(glass("b")).isEqualTo(Frame.EMPTY);
    assertThat(wires("b").open).hasValue(0);
  }

  @Test
  void aFaultIsFoundAtItsEntry() {
    assertThat(faults(yaml(chip("plain", "a"), chip("plain", "A"))))
        .containsExactly("chips.1.bus: chip 1 is already at 0x3e on fake:a");
    assertThat(faults(yaml(chip("plain", "a"), Map.of("chip", "plain"))))
        .singleElement()
        .asString()
        .startsWith("chips.1.bus: ");
    assertThat(
            faults(yaml(Map.of("chip", "plain", "bus", "fake:a", "options", Map.of("bias", "9")))))
        .singleElement()
        .asString()
        .startsWith("chips.0.options.bias: ");
    assertThat(faults(yaml(chip("plain", "a")).replace("chip: ~", "chip: plain")))
        .containsExactly("chip: beside 'chips', 'chip' belongs in each of its entries");
  }

  @Test
  void anotherDisplayCannotHaveTheSecondChipsPlace() {
    List<Finding> findings =
        rig.engine.check(
            List.of(
                Rig.properties(yaml(chip("plain", "a"), chip("plain", "b"))),
                Rig.properties("{id: other, bus: 'fake:b'}")));

    assertThat(findings)
        .extracting(Finding::cause)
        .containsExactly("display 'd' is already at 0x3e on fake:b");
  }

  @Test
  void aDisplayHasOneToSixteenChips() {
    assertThat(faults(yaml())).containsExactly("chips: a display has 1 to 16 chips, not 0");
    assertThat(faults(yaml(many(17))))
        .containsExactly("chips: a display has 1 to 16 chips, not 17");

    configure(many(16));
    rig.command("text", "8".repeat(63) + "1");
    assertThat(glass("n15").contains(Rig.ONE)).isTrue();
    assertThat(rig.shown()).hasSize(64);
  }

  private static Object[] many(int count) {
    return IntStream.range(0, count).mapToObj(i -> chip("plain", "n" + i)).toArray();
  }

  private static Map<String, String> chip(String model, String bus) {
    return chip(model, bus, Rig.PANEL);
  }

  private static Map<String, String> chip(String model, String bus, String panel) {
    return Map.of("chip", model, "bus", "fake:" + bus, "panel-text", panel);
  }

  private static String yaml(Object... chips) {
    return "chip: ~\nbus: ~\npanel-text: ~\nrefresh: off\nchips: " + Json.write(List.of(chips));
  }

  private Display configure(Object... chips) {
    return rig.configure(yaml(chips));
  }

  private List<String> faults(String yaml) {
    return rig.engine.check(List.of(Rig.properties(yaml))).stream()
        .map(it -> String.join(".", it.path()) + ": " + it.cause())
        .toList();
  }

  private FakeHardware.Wires wires(String bus) {
    return rig.hardware.bus(bus);
  }

  private List<String> log(String bus) {
    return wires(bus).log;
  }

  private Frame glass(String bus) {
    rig.settle();
    return wires(bus).state.frame();
  }
}
