package io.segmenta.support.number;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people and devices write them, whatever the machine's locale. */
final class NumberParser {
  static final int ANY_UNIT = Integer.MAX_VALUE;

  // Larger exponents are clamped, to keep arithmetic cheap. No glass could show such a number.
  private static final int MAX_EXPONENT = 5000;
  private static final char NO_POINT = ' ';
  private static final String MINUS_SIGNS = "-−";
  private static final Pattern NO_VALUE =
      Pattern.compile(
          "unavailable|unknown|null|none|undef|[-+]?(nan|inf|infinity)", Pattern.CASE_INSENSITIVE);
  private static final Pattern UNIT_START = Pattern.compile("[\\p{L}\\p{Sc}\\p{So}%‰'\"′″˚]");
  // A unit has digits only in a power, a chemical formula or "/100". So 12m2s and 0x1F are text.
  private static final Pattern UNIT_DIGITS =
      Pattern.compile("(?<=[mstnO^])[23](?!\\p{L})|(?<=H)[23](?!M)|(?<=m)[23](?=h)|/100");

  private NumberParser() {}

  static boolean meansNoValue(String text) {
    // Most values end in a digit, and skip the pattern.
    return !text.isEmpty()
        && Character.isLetter(text.charAt(text.length() - 1))
        && NO_VALUE.matcher(text).matches();
  }

  /**
   * Reads trimmed text; empty if it is not a number with, at most, a unit of the given length.
   *
   * @throws RefusedException if its comma could mean two things
   */
  static Optional<Numeral> parse(String text, Optional<Character> separator, int unitLength) {
    int start = Math.min(1, skip(text, 0, "+" + MINUS_SIGNS));
    int end = skip(text, start, "0123456789.,");
    int unitStart = endOfExponent(text, end);
    String unit = unit(text.substring(unitStart), unitLength);
    String body = text.substring(start, end);
    if (body.isEmpty() || !isUnit(unit, unitLength)) {
      return Optional.empty();
    }
    char point = separator.isPresent() ? separator.get() : detectPoint(body, text);
    int at = body.indexOf(point);
    String whole = ungrouped(at < 0 ? body : body.substring(0, at));
    String fraction = at < 0 ? "" : body.substring(at + 1);
    boolean endsInPoint = at >= 0 && fraction.isEmpty();
    if (whole == null || !isNumber(whole, fraction) || (endsInPoint && !unit.isEmpty())) {
      return Optional.empty();
    }
    int exponent = exponent(text.substring(end, unitStart));
    BigDecimal size =
        new BigDecimal(whole + fraction).scaleByPowerOfTen(exponent - fraction.length());
    boolean plain = unitStart == end;
    return Optional.of(
        new Numeral(
            skip(text, 0, MINUS_SIGNS) > 0 ? size.negate() : size,
            plain ? whole.length() : 0,
            endsInPoint && plain,
            unit));
  }

  // A meter's telegram writes 01.320*kW.
  private static String unit(String rest, int maxLength) {
    boolean star = maxLength == ANY_UNIT && rest.startsWith("*") && rest.length() > 1;
    return Numerals.trim(star ? rest.substring(1) : rest);
  }

  private static char detectPoint(String body, String text) {
    int dot = body.lastIndexOf('.');
    int comma = body.lastIndexOf(',');
    if (dot >= 0 && comma >= 0) {
      return dot > comma ? '.' : ',';
    }
    if (comma < 0) {
      // Two points can only group thousands, whereas three may be an IP address.
      boolean twoPoints = dot >= 0 && body.indexOf('.', body.indexOf('.') + 1) == dot;
      return twoPoints ? NO_POINT : '.';
    }
    if (body.indexOf(',') != comma) {
      return NO_POINT;
    }
    if (ungrouped(body) != null) {
      throw new RefusedException(
          Words.quote(text)
              + " is ambiguous: its comma may mark decimals or thousands;"
              + " set the field's decimal-separator to \",\" or \".\"");
    }
    // A comma at either end is punctuation.
    return comma == 0 || comma == body.length() - 1 ? NO_POINT : ',';
  }

  /** Returns the digits of a whole number, or null unless its separators group them in threes. */
  private static @Nullable String ungrouped(String whole) {
    int first = skipDigits(whole, 0);
    if (first == whole.length()) {
      return whole;
    }
    if (first == 0 || first > 3 || whole.charAt(0) == '0') {
      return null;
    }
    char separator = whole.charAt(first);
    for (int at = first; at < whole.length(); at += 4) {
      if (whole.charAt(at) != separator || skipDigits(whole, at + 1) != at + 4) {
        return null;
      }
    }
    return whole.replace(String.valueOf(separator), "");
  }

  private static boolean isNumber(String whole, String fraction) {
    return whole.length() + fraction.length() > 0 && skipDigits(fraction, 0) == fraction.length();
  }

  private static boolean isUnit(String unit, int maxLength) {
    return unit.isEmpty()
        || (unit.codePointCount(0, unit.length()) <= maxLength
            && UNIT_START.matcher(unit).lookingAt()
            && UNIT_DIGITS.matcher(unit).replaceAll("").chars().noneMatch(Character::isDigit));
  }

  private static int endOfExponent(String text, int start) {
    if (!text.regionMatches(true, start, "e", 0, 1)) {
      return start;
    }
    int digits = Math.min(skip(text, start + 1, "+-"), start + 2);
    int end = skipDigits(text, digits);
    return end > digits ? end : start;
  }

  private static int exponent(String written) {
    int size = 0;
    for (int i = skip(written, 0, "eE+-"); i < written.length(); i++) {
      size = Math.min(MAX_EXPONENT, 10 * size + written.charAt(i) - '0');
    }
    return written.contains("-") ? -size : size;
  }

  private static int skipDigits(String text, int start) {
    return skip(text, start, "0123456789");
  }

  private static int skip(String text, int start, String characters) {
    int end = start;
    while (end < text.length() && characters.indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end;
  }
}
