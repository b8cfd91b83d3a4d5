package io.segmenta.core.value.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static final Map<String, String> INPUTS =
      Map.of(
          "a",
          "0.1",
          "door",
          "ON",
          "status",
          "OL CHRG",
          "watts",
          "2 kW",
          "huge",
          "1e999999999",
          "time",
          "22:15",
          "comma",
          "20,5");

  private static String result(String formula) {
    Formula.Result result =
        Formula.parse(formula)
            .evaluate(
                name ->
                    Operand.plain(
                        INPUTS.containsKey(name)
                            ? Operands.of(Value.text(INPUTS.get(name)))
                            : Absence.missing("gone")));
    return result.absence().isPresent() ? "none" : result.value().written();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      a + 0.2 == 0.3; true
      1 + 2 * 3 - 4; 3
      10 - 4 - 3; 3
      100 / 10 / 5; 2
      -(1 + 2) * -2; 6
      -7 % 3; -1
      1 / 3; 0.3333333333333333333333333333333333
      1e3 * 10; 10000
      '12.5' + 1; 13.5
      comma * 2; 41
      FLOOR('-2.5'); -3
      ceil(2.1); 3
      round(2.5) + round(-2.5, 0); 0
      Round(1.005, 2); 1.01
      round(1250, -2); 1300
      abs(-3) + min(4, 2, 9) + max(1, 5); 10
      contains(status, 'OL'); true
      contains(status, 'OB'); false
      door == 'on' && door == true; true
      !door; false
      time >= '22:00'; true
      1 < 2 == true; true
      if(a > 1, 'HI', 'BLINK'); BLINK
      1 / 0; none
      1 % 0; none
      null; none
      gone + 1; none
      gone == null; none
      !gone; none
      min(1, gone); none
      contains(gone, 'o'); none
      if(gone, 1, 2); none
      if(true, 1, gone); 1
      known(gone); false
      known(1 / 0); false
      known(a); true
      gone || true; true
      true || gone; true
      gone || false; none
      gone && false; false
      true && gone; none
      watts + 1; none
      watts > '900 W'; none
      status > 1; none
      huge + 1; none
      9e99 * 9e99; none
      round(1, 999999999); none
      join(a, '-', 2 * 3, door); 0.1-6ON
      join('a', gone); none
      fixed(2.5, 0); 3
      fixed(a, 3); 0.100
      fixed(-0.004, 2); 0.00
      fixed(1250, -2); 1300
      fixed(door, 1); none
      fixed(1, 0.5); none
      whole(a); true
      whole(gone); false
      """)
  void gives(String formula, String expected) {
    assertThat(result(formula)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      1 +; at its end
      9^9^9; an operator before '^9^9'
      a = 1; == for a comparison
      min(1 2); an operator or ) before '2)'
      2a; an operator before 'a'
      'open; a closing '
      if(1, 2); if(condition, then, otherwise)
      flor(1); did you mean 'floor'
      whole(a + 1); whole(NAME)
      fixed(1); fixed(number, decimals)
      1e999999999; more than 100 digits
      """)
  void refuses(String formula, String cause) {
    assertThatThrownBy(() -> Formula.parse(formula))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void theLimitsHold() {
    assertThat(result("1+".repeat(499) + "1")).isEqualTo("500");
    assertThatThrownBy(() -> Formula.parse("1+".repeat(500) + "1")).hasMessageContaining("1,000");
    assertThatThrownBy(() -> Formula.parse("(".repeat(999))).hasMessageContaining("64 levels");
  }

  @Test
  void wholeNumbersAgreeWithJavasOwnArithmetic() {
    Random random = new Random(10);
    for (int i = 0; i < 2000; i++) {
      long a = random.nextInt(2001) - 1000;
      long b = random.nextInt(2001) - 1000;
      long c = random.nextInt(999) + 1;
      assertThat(result("%d - %d * %d %% %d - (%d + %d)".formatted(a, b, a, c, b, c)))
          .isEqualTo(String.valueOf(a - b * a % c - (b + c)));
    }
  }

  @Test
  void anyTextIsRefusedOrHasAResult() {
    String[] pieces =
        "a huge gone status 1 0 .5 9e99 1e-99 ( ) ( ) , + - * / % ! == < && || ' 'x' if( min( round( known( floor( = ^ \u0000"
            .split(" ");
    Random random = new Random(11);
    int accepted = 0;
    for (int i = 0; i < 30_000; i++) {
      String formula =
          random
              .ints(1 + random.nextInt(7), 0, pieces.length)
              .mapToObj(at -> pieces[at])
              .collect(Collectors.joining(" "));
      try {
        assertThat(result(formula)).as(formula).hasSizeLessThan(210);
        accepted++;
      } catch (RefusedException e) {
        assertThat(e).as(formula).hasNoCause().message().isNotBlank();
      }
    }
    assertThat(accepted).isGreaterThan(1000);
  }
}
