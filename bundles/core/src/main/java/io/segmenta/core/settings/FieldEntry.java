package io.segmenta.core.settings;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.keys.FieldKeys;
import io.segmenta.support.number.Numerals;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The settings of a field.
 *
 * @param unit what a commanded number is converted to; a followed one has been
 * @param map what replaces commanded values; followed ones have been through it
 */
public record FieldEntry(
    Feed feed,
    FieldStyle style,
    Optional<Unit> unit,
    Map<String, Value> map,
    Duration scrollStep,
    boolean blinksColon)
    implements Entry {
  public static final FieldEntry PLAIN =
      new FieldEntry(
          Feed.COMMANDS,
          new PlainStyle(FieldFormat.PLAIN, false),
          Optional.empty(),
          Map.of(),
          FieldKeys.SCROLL_STEP.defaultValue(),
          FieldKeys.BLINK_COLON.defaultValue());

  /**
   * Returns this field as a notification or a page made at run time sees it. The pace stays, since
   * a slow glass needs it, and so does the age at which a value is stale.
   */
  public FieldEntry unformatted() {
    Feed commands = new Feed(Optional.empty(), Optional.empty(), feed.staleAfter(), false, false);
    return new FieldEntry(commands, PLAIN.style, Optional.empty(), Map.of(), scrollStep, false);
  }

  @Override
  public void check(Reading reading, Moment now) {
    present(reading, Set.of(), now);
  }

  /** Refuses an initial value that the field does not take, at whatever time. */
  public void check(Value initial) {
    present(initial, new Moment(0, Instant.EPOCH));
  }

  @Override
  public boolean needsUpdates() {
    return Entry.super.needsUpdates() || style.isCounting();
  }

  /** Takes a commanded or initial value through the steps that a followed one has had. */
  public Reading prepare(Reading own) {
    return unit.map(it -> own.convertedTo(it, style.format().decimalSeparator()))
        .orElse(own)
        .mappedBy(map);
  }

  /**
   * Returns what to lay out for a commanded or initial value.
   *
   * @throws RefusedException if the field does not take it
   */
  public StyledValue present(Value own, Moment now) {
    return present(prepare(Reading.of(own, Optional.empty())), Set.of(), now);
  }

  /**
   * Returns what to lay out for a reading.
   *
   * @param icons those of the panel
   * @throws RefusedException if the field does not take it
   */
  public StyledValue present(Reading reading, Set<String> icons, Moment now) {
    try {
      StyledValue styled = style.apply(reading, icons, now);
      Numerals.inField(styled.value(), styled.format());
      return styled;
    } catch (RefusedException notANumber) {
      if (!reading.worded()) {
        throw notANumber;
      }
      // The user chose this word, so it shows even in a number field.
      FieldFormat.Builder words = FieldFormat.builder().type(FieldFormat.Type.TEXT);
      style.format().align().ifPresent(words::align);
      return StyledValue.of(words.build(), Numerals.withinLimit(reading.value()));
    }
  }
}
