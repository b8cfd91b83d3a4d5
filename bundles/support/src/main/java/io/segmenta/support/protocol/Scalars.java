package io.segmenta.support.protocol;

import io.segmenta.api.display.IconState;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the single words and numbers in payloads, and refuses wrong ones. */
public final class Scalars {
  private static final Pattern PERCENT =
      Pattern.compile("\\+?([0-9]{1,20}(?:\\.[0-9]{0,30})?(?:[eE][-+]?[0-9]{1,3})?) ?%?");

  private Scalars() {}

  /** Reads a field's value, without the line end that scripts leave. */
  public static Value text(String payload) {
    int end = payload.length();
    while (end > 0 && (payload.charAt(end - 1) == '\n' || payload.charAt(end - 1) == '\r')) {
      end--;
    }
    return Value.text(payload.substring(0, end));
  }

  /** Reads a field's value from a tree, where null is no value. */
  public static Value value(Cursor at) {
    boolean number =
        at.node().orElse(null) instanceof Node.Scalar s && s.kind() == Node.Kind.NUMBER;
    return at.text().map(text -> number ? Value.number(text) : text(text)).orElse(Value.NONE);
  }

  /** Reads a switch. */
  public static boolean onOff(String text) {
    return switch (word(text)) {
      case "on", "true", "1" -> true;
      case "off", "false", "0" -> false;
      default -> throw refused(text, "ON, OFF, true, false, 1 or 0");
    };
  }

  /** Reads a switch, or {@code BLINK}. */
  public static IconState icon(String text) {
    if (word(text).equals("blink")) {
      return IconState.BLINK;
    }
    try {
      return onOff(text) ? IconState.ON : IconState.OFF;
    } catch (RefusedException e) {
      throw refused(text, "ON, OFF, true, false, 1, 0 or BLINK");
    }
  }

  /** Reads a blink rate. */
  public static Blink blink(String text) {
    return switch (word(text)) {
      case "off", "false", "0" -> Blink.OFF;
      case "0.5" -> Blink.HALF_HZ;
      case "1", "1.0" -> Blink.ONE_HZ;
      case "2", "2.0" -> Blink.TWO_HZ;
      default -> throw refused(text, "off, 0.5, 1 or 2");
    };
  }

  /** Reads a test pattern. */
  public static TestPattern test(String text) {
    for (TestPattern pattern : TestPattern.values()) {
      if (pattern.word().equals(word(text))) {
        return pattern;
      }
    }
    throw refused(text, "off, all-on or all-off");
  }

  /** Reads a number from 0 to 100. */
  public static double percent(String text) {
    Matcher number = PERCENT.matcher(text.strip());
    if (!number.matches() || Double.parseDouble(number.group(1)) > 100) {
      throw refused(text, "a number from 0 to 100");
    }
    return Double.parseDouble(number.group(1));
  }

  private static String word(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  private static RefusedException refused(String text, String expected) {
    return new RefusedException("expected " + expected + ", not " + Words.quote(text));
  }
}
