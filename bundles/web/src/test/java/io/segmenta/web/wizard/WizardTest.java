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
  private static final Row FOUR = new Row("main", 4, DigitKind.SEVEN);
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
            Glass.regular(FOUR, Glass.chip(segs, coms), 4, corner, points, random).map());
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
      Glass glass =
          Glass.regular(FOUR, Glass.chip(segs, coms), used, corner, POINTS.get(run % 3), random);
      assertThat(glass.map()).isLessThanOrEqualTo(20);
    }
  }

  @Test
  void soDoLedModulesWithOneCommonPerDigit() {
    for (int run = 0; run < 120; run++) {
      boolean backwards = run % 2 == 1;
      IntFunction<Pin> corner = i -> new Pin(0, backwards ? 3 - i : i);
      Abilities chip = Abilities.builder(run < 60 ? 8 : 16, 8).leds().build();
      assertThat(Glass.regular(FOUR, chip, 1, corner, POINTS.get(run % 3), random).map())
          .isLessThanOrEqualTo(20);
    }
  }

  @Test
  void soDoClocksWhereverTheirColonIs() {
    Set<Part> colon = Set.of(new Part.OfDigit("main", 1, "colon"));
    for (int run = 0; run < 60; run++) {
      boolean backwards = run % 2 == 1;
      IntFunction<Pin> corner = i -> new Pin(2 * (backwards ? 3 - i : i), 0);
      Glass apart = Glass.regular(FOUR, Glass.chip(20, 4), 4, corner, POINTS.get(run % 3), random);
      apart.wires().put(new Pin(8, 0), colon);
      assertThat(apart.map()).isLessThanOrEqualTo(20);

      Glass among = Glass.regular(FOUR, Glass.chip(20, 4), 4, corner, i -> true, random);
      among.wires().put(pinOf(among, new Part.OfDigit("main", run % 4 < 2 ? 1 : 3, "dp")), colon);
      assertThat(among.map()).isLessThanOrEqualTo(20);
    }
  }

  @Test
  void namesThatDifferOnlyInLetterCaseAreOne() {
    Glass glass = plain();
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
      Row row = new Row("main", digits, kind);
      answers.accept(
          Glass.regular(row, Glass.chip(35, 4), 4, i -> new Pin(width * i, 0), i -> true, random)
              .map());
    }
    assertThat(answers.getMax()).isLessThanOrEqualTo(kind.segments().size() + 18);
  }

  @ParameterizedTest
  @EnumSource(names = {"SEVEN", "FOURTEEN", "SIXTEEN"})
  void scrambledGlassesEndRight(DigitKind kind) {
    for (int run = 0; run < 40; run++) {
      List<Row> rows = new ArrayList<>(List.of(new Row("main", 1 + random.nextInt(4), kind)));
      if (run % 3 == 0) {
        rows.add(new Row("small", 1, DigitKind.SEVEN));
      }
      Glass.scrambled(rows, Glass.chip(20, run % 4 == 0 ? 8 : 4), random).map();
    }
  }

  @Test
  void noSwapOfTwoPinsOnARegularGlassGoesUnnoticed() {
    Abilities chip = Glass.chip(9, 4);
    for (Pin one : chip.pins().pins()) {
      for (Pin other : chip.pins().pins().subList(0, chip.pins().pins().indexOf(one))) {
        Glass glass = Glass.regular(FOUR, chip, 4, i -> new Pin(2 * i, 0), i -> i < 3, random);
        glass.swap(one, other);
        glass.map();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FOURTEEN", "SIXTEEN"})
  void nearlyRegularAlphanumericGlassesEndRight(DigitKind kind) {
    Abilities chip = Glass.chip(22, 4);
    for (int run = 0; run < 40; run++) {
      Row row = new Row("main", 4, kind);
      Glass glass = Glass.regular(row, chip, 4, i -> new Pin(5 * i, 0), i -> true, random);
      glass.swap(
          chip.pins().pins().get(random.nextInt(88)), chip.pins().pins().get(random.nextInt(88)));
      glass.map();
    }
  }

  @Test
  void digitsOutOfOrderEndRightAndStillProfitFromThePattern() {
    int[] place = {0, 2, 1, 3};
    Glass glass =
        Glass.regular(FOUR, Glass.chip(20, 4), 4, i -> new Pin(2 * place[i], 0), i -> true, random);
    assertThat(glass.map()).isLessThan(32);
  }

  @Test
  void onePinMayLightSeveralSegments() {
    Glass glass = plain();
    Part a = new Part.OfDigit("main", 2, "a");
    Part d = new Part.OfDigit("main", 2, "d");
    glass.wires().values().remove(Set.of(d));
    glass.wires().replaceAll((pin, parts) -> parts.contains(a) ? Set.of(a, d) : parts);
    glass.map();
  }

  @Test
  void undoTakesBackAnyWrongAnswer() {
    Glass glass = plain();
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
    assertThat(glass.map(wizard)).isEqualTo(glass.map());
  }

  @Test
  void aClickOnTheWrongSegmentIsAskedAboutAgain() {
    Glass glass = plain();
    Wizard wizard = new Wizard(glass.rows(), glass.chip());
    Part wrong = new Part.OfDigit("main", 0, "g");
    glass.swap(new Pin(0, 0), pinOf(glass, new Part.OfDigit("main", 0, "a")));
    wizard.answer(new Answer.Yes());
    wizard.answer(new Answer.Parts(Set.of(wrong)));
    glass.map(wizard);
  }

  @Test
  void aGlassThatStaysDarkEndsSoonWithEverythingMissing() {
    Wizard wizard = new Wizard(List.of(FOUR), Glass.chip(20, 4));
    while (wizard.question().isPresent()) {
      wizard.answer(new Answer.No());
    }
    assertThat(wizard.answers()).isLessThan(12);
    assertThat(wizard.missing()).hasSize(28);
  }

  @Test
  void refusesWhatCannotBe() {
    assertThatThrownBy(() -> new Wizard(List.of(FOUR), Glass.chip(6, 4)))
        .hasMessage("those digits have 28 segments, and the chip can drive only 24");
    Wizard wizard = new Wizard(List.of(FOUR), Glass.chip(20, 4));
    wizard.answer(new Answer.Yes());
    assertThatThrownBy(() -> wizard.answer(new Answer.Yes())).hasMessage("say which part is lit");
    assertThat(wizard.answers()).isOne();
    for (String id : List.of("field/main/4/a", "field/main/0/g1", "icon/<b>", "bar/x/64", "")) {
      assertThatThrownBy(() -> Part.parse(id, List.of(FOUR))).isInstanceOf(RefusedException.class);
    }
  }

  private Glass plain() {
    return Glass.regular(FOUR, Glass.chip(20, 4), 4, i -> new Pin(2 * i, 0), i -> true, random);
  }

  private static Pin pinOf(Glass glass, Part part) {
    return glass.wires().keySet().stream()
        .filter(pin -> glass.wires().get(pin).contains(part))
        .findFirst()
        .orElseThrow();
  }
}
