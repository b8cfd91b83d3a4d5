package io.segmenta.core.settings;

import io.segmenta.api.display.IconState;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.payload.Comparison;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.number.Numeral;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.protocol.Scalars;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** The settings of an icon. */
public record IconEntry(
    Feed feed, List<String> equalTo, Optional<BigDecimal> above, Optional<BigDecimal> below)
    implements Entry {

  public static final IconEntry PLAIN = fixed(Feed.COMMANDS);

  static IconEntry fixed(Feed feed) {
    return new IconEntry(feed, List.of(), Optional.empty(), Optional.empty());
  }

  @Override
  public void check(Reading reading, Moment now) {
    follow(reading.value());
  }

  /**
   * Returns what a followed value does to the icon.
   *
   * @throws RefusedException if it cannot be told
   */
  public IconState follow(Value value) {
    if (value.kind() == Value.Kind.NONE) {
      return IconState.OFF;
    }
    if (!equalTo.isEmpty()) {
      return litIf(equalTo.stream().anyMatch(word -> Comparison.same(word, value.written())));
    }
    if (above.isPresent() || below.isPresent()) {
      return litIf(
          Numerals.required(value, Optional.empty())
              .map(Numeral::value)
              .filter(this::isInRange)
              .isPresent());
    }
    try {
      return Scalars.icon(value.written());
    } catch (RefusedException noSwitch) {
      if (Numerals.meansNoValue(value)) {
        return IconState.OFF;
      }
      throw new RefusedException(
          noSwitch.getMessage() + "; say what lights the icon with equals, above or below");
    }
  }

  private boolean isInRange(BigDecimal number) {
    return above.map(limit -> number.compareTo(limit) > 0).orElse(true)
        && below.map(limit -> number.compareTo(limit) < 0).orElse(true);
  }

  private static IconState litIf(boolean lit) {
    return lit ? IconState.ON : IconState.OFF;
  }
}
