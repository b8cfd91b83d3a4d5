package io.segmenta.support.number;

import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Value;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.util.Optional;

/** Decides whether a value is a number, words, or no value at all. */
public final class Numerals {
  // With a longer unit, a value such as "3 days" is more likely words.
  private static final int AUTO_UNIT_LENGTH = 3;

  private Numerals() {}

  /**
   * Reads a value as a field does; empty if it is text there, or no value.
   *
   * @throws RefusedException if the field does not take it
   */
  public static Optional<Numeral> inField(Value value, FieldFormat format) {
    String bare = trim(withinLimit(value).written());
    if (!readsNumbers(format.type()) || bare.isEmpty()) {
      return Optional.empty();
    }
    return format.type() == FieldFormat.Type.NUMBER
        ? required(value, format.decimalSeparator())
        : NumberParser.parse(bare, separator(value, format.decimalSeparator()), AUTO_UNIT_LENGTH);
  }

  /** Tells whether a field shows a dash in every digit for this value. */
  public static boolean isDashes(Value value, FieldFormat format) {
    String bare = trim(value.written());
    return value.kind() == Value.Kind.NONE
        || (readsNumbers(format.type()) && NumberParser.meansNoValue(bare))
        || (format.type() == FieldFormat.Type.NUMBER && bare.equals("-"));
  }

  /** Tells whether a value is empty, or a word such as {@code unavailable}. */
  public static boolean meansNoValue(Value value) {
    String bare = trim(value.written());
    return bare.isEmpty() || bare.equals("-") || NumberParser.meansNoValue(bare);
  }

  /**
   * Reads a number with any unit; empty if the value is anything else.
   *
   * @throws RefusedException if its comma could mean two things
   */
  public static Optional<Numeral> read(Value value, Optional<Character> separator) {
    String bare = trim(withinLimit(value).written());
    return NumberParser.parse(bare, separator(value, separator), NumberParser.ANY_UNIT);
  }

  /**
   * Reads a number with any unit; empty if the value stands for none.
   *
   * @throws RefusedException if it is neither
   */
  public static Optional<Numeral> required(Value value, Optional<Character> separator) {
    Optional<Numeral> numeral = read(value, separator);
    if (numeral.isEmpty() && !meansNoValue(value)) {
      String notation = separator.map(c -> " with decimal-separator '" + c + "'").orElse("");
      throw new RefusedException(
          Words.quote(trim(value.written())) + " is not a number" + notation);
    }
    return numeral;
  }

  /** Turns a computed number into a value, with an exponent only if it needs one. */
  public static Value value(BigDecimal number) {
    return Value.number(
        Math.abs(number.scale()) <= 200 ? number.toPlainString() : number.toString());
  }

  /**
   * Returns a value that is short enough for a field.
   *
   * @throws RefusedException if it is not
   */
  public static Value withinLimit(Value value) {
    String text = value.written();
    if (text.codePointCount(0, text.length()) > Limits.TEXT_CHARACTERS) {
      throw new RefusedException("the text is longer than the limit of 1,024 characters");
    }
    return value;
  }

  public static boolean isSpace(int character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || character == 0xFEFF;
  }

  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean readsNumbers(FieldFormat.Type type) {
    return type == FieldFormat.Type.AUTO || type == FieldFormat.Type.NUMBER;
  }

  private static Optional<Character> separator(Value value, Optional<Character> configured) {
    return value.kind() == Value.Kind.NUMBER ? Optional.of('.') : configured;
  }
}
