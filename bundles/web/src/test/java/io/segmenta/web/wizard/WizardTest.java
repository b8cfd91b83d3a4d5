package io.segmenta.web.wizard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Bar;
import io.segmenta.api.layout.DigitKind;
import io.segmenta.api.layout.Icon;
import io.segmenta.api.layout.Panel;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WizardTest {
  private static final DigitRow FOUR = new DigitRow("main", 4, DigitKind.SEVEN);
  private static final List<IntPredicate> POINTS = List.of(i -> true, i -> i < 3, i -> false);

  private final Random random = new Random(5);

  @ParameterizedTest(name = "{0} SEG x {1} COM")
  @CsvSource({"20, 4", "27, 4", "32, 4", "35, 4", "40, 4", "50, 4"})
  void regularFourDigitsTakeAtMostTwentyAnswersWhereverTheyAreWired(int segs, int coms) {
    IntSummaryStatistics answers = new IntSummaryStatistics();
    for (int offset = 0; offset <= segs - 8; offset++) {
      for (int variant = 0; variant < 12; variant++) {
        int first = offset;
        boolean backwards = variant % 2 == 1;
        IntFunction<Pin> corner = i -> new Pin(first + 2 * (backwards ? 3 - i : i), 0);
        IntPredicate points = POINTS.get(variant % 3);
        answers.accept(
            WiredGlass.regular(FOUR, WiredGlass.chip(segs, coms), 4, corner, points, random).map());
      }
    }
    assertThat(answers.getMax()).isLessThanOrEqualTo(20);
  }

  @ParameterizedTest(name = "{0} SEG x {1} COM, {2} COM per digit")
  @CsvSource({"35, 8, 4", "35, 8, 8", "20, 4, 3", "40, 3, 3", "20, 4, 2", "32, 2, 2", "40, 1, 1"})
  void soDoOtherNumbersOfCommons(int segs, int coms, int used) {
    int width = (8 + used - 1) / used;
    for (int run = 0; run < 120; run++) {
      boolean backwards = run % 2 == 1;
      IntFunction<Pin> corner = i -> new Pin(width * (backwards ? 3 - i : i), 0);
      WiredGlass glass =
          WiredGlass.regular(
              FOUR, WiredGlass.chip(segs, coms), used, corner, POINTS.get(run % 3), random);
      assertThat(glass.map()).isLessThanOrEqualTo(20);
    }
  }

  @Test
  void soDoLedModulesWithOneCommonPerDigit() {
    for (int run = 0; run < 120; run++) {
      boolean backwards = run % 2 == 1;
      IntFunction<Pin> corner = i -> new Pin(0, backwards ? 3 - i : i);
      Abilities chip = Abilities.builder(run < 60 ? 8 : 16, 8).leds().build();
      assertThat(WiredGlass.regular(FOUR, chip, 1, corner, POINTS.get(run % 3), random).map())
          .isLessThanOrEqualTo(20);
    }
  }

  @Test
  void soDoClocksWhereverTheirColonIs() {
    Set<Part> colon = Set.of(new Part.OfDigit("main", 1, "colon"));
    for (int run = 0; run < 60; run++) {
      boolean backwards = run % 2 == 1;
      IntFunction<Pin> corner = i -> new Pin(2 * (backwards ? 3 - i : i), 0);
      WiredGlass apart =
          WiredGlass.regular(FOUR, WiredGlass.chip(20, 4), 4, corner, POINTS.get(run % 3), random);
      apart.wires().put(new Pin(8, 0), colon);
      assertThat(apart.map()).isLessThanOrEqualTo(20);

      WiredGlass among =
          WiredGlass.regular(FOUR, WiredGlass.chip(20, 4), 4, corner, i -> true, random);
      among.wires().put(pinOf(among, new Part.OfDigit("main", run % 4 < 2 ? 1 : 3, "dp")), colon);
      assertThat(among.map()).isLessThanOrEqualTo(20);
    }
  }

  @Test
  void namesThatDifferOnlyInLetterCaseAreOne() {
    WiredGlass glass = plain();
    glass.wires().put(new Pin(8, 0), Set.of(new Part.Symbol("kW")));
    glass.wires().put(new Pin(8, 1), Set.of(new Part.Symbol("KW")));
    glass.wires().put(new Pin(8, 2), Set.of(new Part.Level("battery", 0)));
    glass.wires().put(new Pin(8, 3), Set.of(new Part.Level("Battery", 1)));
    Wizard wizard = new Wizard(glass.rows(), glass.chip());
    while (wizard.question().isPresent()) {
      wizard.answer(glass.look(wizard.question().get()));
    }

    Panel panel = wizard.panel("");
    assertThat(panel.icons())
        .isEqualTo(
            Map.of("kW", new Icon(Frame.of(new Pin(8, 0), new Pin(8, 1)), Optional.empty())));
    List<Frame> levels = List.of(Frame.of(new Pin(8, 2)), Frame.of(new Pin(8, 3)));
    assertThat(panel.bars()).isEqualTo(Map.of("battery", new Bar(levels, Optional.empty())));
  }

  @ParameterizedTest
  @CsvSource({"SEVEN, 8, 2", "FOURTEEN, 4, 4", "FOURTEEN, 8, 4", "SIXTEEN, 6, 5"})
  void longerRowsCostLittleMoreThanTheirFirstDigit(DigitKind kind, int digits, int width) {
    IntSummaryStatistics answers = new IntSummaryStatistics();
    for (int run = 0; run < 20; run++) {
      DigitRow row = new DigitRow("main", digits, kind);
      answers.accept(
          WiredGlass.regular(
                  row, WiredGlass.chip(35, 4), 4, i -> new Pin(width * i, 0), i -> true, random)
              .map());
    }
    assertThat(answers.getMax()).isLessThanOrEqualTo(kind.segments().size() + 18);
  }

  @ParameterizedTest
  @EnumSource(names = {"SEVEN", "FOURTEEN", "SIXTEEN"})
  void scrambledGlassesEndRight(DigitKind kind) {
    for (int run = 0; run < 40; run++) {
      List<DigitRow> rows =
          new ArrayList<>(List.of(new DigitRow("main", 1 + random.nextInt(4), kind)));
      if (run % 3 == 0) {
        rows.add(new DigitRow("small", 1, DigitKind.SEVEN));
      }
      WiredGlass.scrambled(rows, WiredGlass.chip(20, run % 4 == 0 ? 8 : 4), random).map();
    }
  }

  @Test
  void noSwapOfTwoPinsOnARegularGlassGoesUnnoticed() {
    Abilities chip = WiredGlass.chip(9, 4);
    for (Pin one : chip.pins().pins()) {
      for (Pin other : chip.pins().pins().subList(0, chip.pins().pins().indexOf(one))) {
        WiredGlass glass =
            WiredGlass.regular(FOUR, chip, 4, i -> new Pin(2 * i, 0), i -> i < 3, random);
        glass.swap(one, other);
        glass.map();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FOURTEEN", "SIXTEEN"})
  void nearlyRegularAlphanumericGlassesEndRight(DigitKind kind) {
    Abilities chip = WiredGlass.chip(22, 4);
    for (int run = 0; run < 40; run++) {
      DigitRow row = new DigitRow("main", 4, kind);
      WiredGlass glass =
          WiredGlass.regular(row, chip, 4, i -> new Pin(5 * i, 0), i -> true, random);
      glass.swap(
          chip.pins().pins().get(random.nextInt(88)), chip.pins().pins().get(random.nextInt(88)));
      glass.map();
    }
  }

  @Test
  void digitsOutOfOrderEndRightAndStillProfitFromThePattern() {
    int[] place = {0, 2, 1, 3};
    WiredGlass glass =
        WiredGlass.regular(
            FOUR, WiredGlass.chip(20, 4), 4, i -> new Pin(2 * place[i], 0), i -> true, random);
    assertThat(glass.map()).isLessThan(32);
  }

  @Test
  void onePinMayLightSeveralSegments() {
    WiredGlass glass = plain();
    Part a = new Part.OfDigit("main", 2, "a");
    Part d = new Part.OfDigit("main", 2, "d");
    glass.wires().values().remove(Set.of(d));
    glass.wires().replaceAll((pin, parts) -> parts.contains(a) ? Set.of(a, d) : parts);
    glass.map();
  }

  @Test
  void undoTakesBackAnyWrongAnswer() {
    WiredGlass glass = plain();
    Wizard wizard = new Wizard(glass.rows(), glass.chip());
    while (wizard.question().isPresent()) {
      Question asked = wizard.question().get();
      Answer right = glass.look(asked);
      Answer something =
          asked instanceof Question.Which
              ? new Answer.Parts(Set.of(new Part.Symbol("slip")))
              : new Answer.Yes();
      wizard.answer(right instanceof Answer.No ? something : new Answer.No());
      wizard = wizard.undone();
      assertThat(wizard.question()).contains(asked);
      wizard.answer(right);
    }
    glass.map(wizard);
    Wizard faultless = new Wizard(glass.rows(), glass.chip());
    glass.map(faultless);
    assertThat(wizard.answers()).isEqualTo(faultless.answers());
  }

  @Test
  void aClickOnTheWrongSegmentIsAskedAboutAgain() {
    WiredGlass glass = plain();
    Wizard wizard = new Wizard(glass.rows(), glass.chip());
    Part wrong = new Part.OfDigit("main", 0, "g");
    glass.swap(new Pin(0, 0), pinOf(glass, new Part.OfDigit("main", 0, "a")));
    wizard.answer(new Answer.Yes());
    wizard.answer(new Answer.Parts(Set.of(wrong)));
    glass.map(wizard);
  }

  @Test
  void oneWrongNothingAtAnyQuestionStillEndsRight() {
    IntSummaryStatistics extra = new IntSummaryStatistics();
    for (int run = 0; run < 12; run++) {
      WiredGlass glass = plain();
      glass.wires().put(new Pin(8 + run, run % 4), Set.of(new Part.OfField("main", "half-digit")));
      int answers = glass.map();
      for (int slip = 0; slip < answers; slip++) {
        Wizard wizard = new Wizard(glass.rows(), glass.chip());
        while (wizard.answers() < slip) {
          wizard.answer(glass.look(wizard.question().orElseThrow()));
        }
        wizard.answer(new Answer.No());
        extra.accept(glass.map(wizard) - answers);
      }
    }
    assertThat(extra.getAverage()).isLessThan(10);
  }

  @Test
  void theLastQuestionLightsEveryUnmappedPin() {
    WiredGlass glass = plain();
    Wizard wizard = new Wizard(glass.rows(), glass.chip());
    glass.map(wizard);
    Frame unmapped = glass.chip().pins().without(Frame.of(glass.wires().keySet()));
    assertThat(wizard.undone().question()).contains(new Question.Any(unmapped, true));
  }

  @Test
  void oneAnswerIsCorrectedAndTheOthersStay() {
    WiredGlass glass = plain();
    Pin pin = new Pin(8, 0);
    glass.wires().put(pin, Set.of(new Part.Symbol("bel")));
    Wizard wizard = new Wizard(glass.rows(), glass.chip());
    glass.map(wizard);
    int answers = wizard.answers();
    assertThat(wizard.observations())
        .contains(new Wizard.Observation(Frame.of(pin), Set.of(new Part.Symbol("bel"))));

    glass.wires().put(pin, Set.of(new Part.Symbol("bell")));
    wizard.answer(new Answer.Retract(Frame.of(pin)));
    assertThat(wizard.question()).contains(new Question.Which(pin));
    assertThat(wizard.undone().panel("").icons()).containsOnlyKeys("bel");
    assertThat(glass.map(wizard)).isEqualTo(answers + 2);
  }

  @Test
  void anyAnswerCanBeRetractedAtAnyTime() {
    for (int run = 0; run < 200; run++) {
      WiredGlass glass =
          run % 2 == 0
              ? plain()
              : WiredGlass.scrambled(List.of(FOUR), WiredGlass.chip(20, 4), random);
      Wizard wizard = new Wizard(glass.rows(), glass.chip());
      for (int left = random.nextInt(60); left > 0 && wizard.question().isPresent(); left--) {
        wizard.answer(glass.look(wizard.question().get()));
        List<Wizard.Observation> seen = wizard.observations();
        if (!seen.isEmpty() && random.nextInt(8) == 0) {
          wizard.answer(new Answer.Retract(seen.get(random.nextInt(seen.size())).pins()));
        }
      }
      glass.map(wizard);
    }
  }

  @ParameterizedTest
  @CsvSource({"°C, deg-c", "ºC, deg-c", "%, percent", "km/h, km-h", "Low bat, low-bat", "kW, kW"})
  void anIconMayBeNamedAsTheGlassPrintsIt(String legend, String name) {
    assertThat(Part.parse("icon/" + legend, List.of(FOUR))).isEqualTo(new Part.Symbol(name));
  }

  @ParameterizedTest(name = "{0} SEG x {1} COM, {2} digits")
  @CsvSource({"8, 6, 4", "8, 6, 6", "8, 4, 4", "10, 8, 8"})
  void tm16xxModulesTakeAtMostTwentyAnswers(int segs, int coms, int digits) {
    DigitRow row = new DigitRow("main", digits, DigitKind.SEVEN);
    Abilities chip = Abilities.builder(segs, coms).leds().build();
    assertThat(WiredGlass.regular(row, chip, 1, i -> new Pin(0, i), i -> true, random).map())
        .isLessThanOrEqualTo(20);
  }

  @Test
  void aGlassThatStaysDarkEndsSoonWithEverythingMissing() {
    Wizard wizard = new Wizard(List.of(FOUR), WiredGlass.chip(20, 4));
    while (wizard.question().isPresent()) {
      wizard.answer(new Answer.No());
    }
    assertThat(wizard.answers()).isLessThan(12);
    assertThat(wizard.missing()).hasSize(28);
  }

  @Test
  void refusesWhatCannotBe() {
    assertThatThrownBy(() -> new Wizard(List.of(FOUR), WiredGlass.chip(6, 4)))
        .hasMessage("those digits have 28 segments, and the chip can drive only 24");
    Wizard wizard = new Wizard(List.of(FOUR), WiredGlass.chip(20, 4));
    wizard.answer(new Answer.Yes());
    assertThatThrownBy(() -> wizard.answer(new Answer.Yes())).hasMessage("say which part is lit");
    assertThat(wizard.answers()).isOne();
    for (String id : List.of("field/main/4/a", "field/main/0/g1", "icon/<b>", "bar/x/64", "")) {
      assertThatThrownBy(() -> Part.parse(id, List.of(FOUR))).isInstanceOf(RefusedException.class);
    }
  }

  private WiredGlass plain() {
    return WiredGlass.regular(
        FOUR, WiredGlass.chip(20, 4), 4, i -> new Pin(2 * i, 0), i -> true, random);
  }

  private static Pin pinOf(WiredGlass glass, Part part) {
    return glass.wires().keySet().stream()
        .filter(pin -> glass.wires().get(pin).contains(part))
        .findFirst()
        .orElseThrow();
  }
}
