package io.segmenta.api.driver;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The options that a user gave a chip. Each reader refuses a wrong value with a clear message. */
public final class Options {
  /** No option set. */
  public static final Options NONE = of(Map.of());

  private final Map<String, String> values;

  private Options(Map<String, String> values) {
    this.values = Map.copyOf(values);
  }

  /** Returns these options, whose names are in lower case. */
  public static Options of(Map<String, String> values) {
    return new Options(values);
  }

  /** Returns an option as it was written. */
  public Optional<String> text(String name) {
    return Optional.ofNullable(values.get(name));
  }

  /**
   * Returns the position of an option's value among the choices, or that of the default.
   *
   * @throws OptionException if the value is none of them, in any letter case
   */
  public int choice(String name, String byDefault, String... choices) {
    String value = text(name).orElse(byDefault).strip();
    for (int i = 0; i < choices.length; i++) {
      if (choices[i].equalsIgnoreCase(value)) {
        return i;
      }
    }
    throw new OptionException(name, "must be one of " + String.join(", ", choices));
  }

  /**
   * Returns an option that is a whole number.
   *
   * @throws OptionException if it is something else, or out of range
   */
  public OptionalInt integer(String name, int min, int max) {
    Optional<String> text = text(name).map(String::strip);
    if (text.isEmpty()) {
      return OptionalInt.empty();
    }
    if (text.get().matches("-?[0-9]{1,9}")) {
      int value = Integer.parseInt(text.get());
      if (value >= min && value <= max) {
        return OptionalInt.of(value);
      }
    }
    throw new OptionException(name, "must be a whole number from " + min + " to " + max);
  }

  /**
   * Returns an option that is a decimal number.
   *
   * @throws OptionException if it is something else, or out of range
   */
  public Optional<BigDecimal> decimal(String name, BigDecimal min, BigDecimal max) {
    Optional<String> text = text(name).map(String::strip);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    if (text.get().matches("-?[0-9]{1,9}(\\.[0-9]{1,9})?")) {
      BigDecimal value = new BigDecimal(text.get());
      if (value.compareTo(min) >= 0 && value.compareTo(max) <= 0) {
        return Optional.of(value);
      }
    }
    throw new OptionException(name, "must be a number from " + min + " to " + max);
  }
}
