package io.segmenta.core.value;

import io.segmenta.core.time.Moment;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.support.text.Words;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives one calculation the named values that it asks for, and notes which those were. */
final class Inputs implements NamedReadings {
  private final Map<String, LiveValue> named;
  private final Moment now;
  private @Nullable Age oldest;
  private @Nullable Expiry firstToExpire;
  private boolean news;

  Inputs(Map<String, LiveValue> named, Moment now) {
    this.named = named;
    this.now = now;
  }

  @Override
  public Reading apply(String name) {
    LiveValue input = named.get(name);
    Reading reading = peek(name);
    if (input == null) {
      return reading;
    }
    news |= input.isNews();
    if (!reading.isKnown()) {
      return reading.without(reading.absence().orElseThrow().of(name));
    }
    firstToExpire = Expiry.earlier(firstToExpire, input.expiry(), now);
    reading
        .age()
        .filter(age -> oldest == null || age.nanosAt(now) > oldest.nanosAt(now))
        .ifPresent(age -> oldest = age);
    return reading;
  }

  @Override
  public Reading peek(String name) {
    LiveValue input = named.get(name);
    return input == null
        ? Reading.absent(Absence.because("there is no value " + Words.quote(name)))
        : input.reading();
  }

  Optional<Age> oldest() {
    return Optional.ofNullable(oldest);
  }

  @Nullable Expiry firstToExpire() {
    return firstToExpire;
  }

  boolean broughtNews() {
    return news;
  }
}
