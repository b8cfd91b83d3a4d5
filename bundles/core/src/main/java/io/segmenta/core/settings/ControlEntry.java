package io.segmenta.core.settings;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.protocol.Scalars;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/** The setting of a display's or a page's contrast, power or blink. */
public record ControlEntry(Control control, Feed feed) implements Entry {
  private static final BigDecimal FULL = BigDecimal.valueOf(100);

  public static ControlEntry blinking(Blink rate) {
    return new ControlEntry(Control.BLINK, Feed.fixed(Optional.of(Value.text(rate.word()))));
  }

  @Override
  public void check(Reading reading, Moment now) {
    if (reading.isKnown()) {
      setting(reading.value());
    }
  }

  /**
   * Returns what a value sets, in the words of a command.
   *
   * @throws RefusedException if it cannot be told
   */
  public String setting(Value value) {
    String text = value.written().strip();
    return switch (control) {
      case POWER -> String.valueOf(Scalars.onOff(text));
      case BLINK -> (text.matches("(?i)true|on|blink") ? Blink.ONE_HZ : Scalars.blink(text)).word();
      // A formula over a light sensor may well overshoot.
      case CONTRAST ->
          Numerals.required(value, Optional.empty())
              .map(it -> it.value().max(BigDecimal.ZERO).min(FULL))
              .orElse(BigDecimal.ZERO)
              .setScale(2, RoundingMode.HALF_UP)
              .toPlainString();
    };
  }
}
