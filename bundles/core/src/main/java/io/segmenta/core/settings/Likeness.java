package io.segmenta.core.settings;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Compares a value with one in the configuration as a user would: ON is on, and 1.0 is 1. */
final class Likeness {
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,30}(\\.[0-9]{1,30})?");

  private Likeness() {}

  static boolean same(String one, String other) {
    String left = one.strip();
    String right = other.strip();
    return left.equalsIgnoreCase(right)
        || (NUMBER.matcher(left).matches()
            && NUMBER.matcher(right).matches()
            && new BigDecimal(left).compareTo(new BigDecimal(right)) == 0);
  }
}
