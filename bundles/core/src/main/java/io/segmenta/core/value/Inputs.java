package io.segmenta.core.value;

import io.segmenta.core.time.Moment;
import io.segmenta.core.value.definition.NamedReadings;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.reading.Age;
import io.segmenta.core.value.reading.Reading;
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
  private @Nullable LiveValue last;
  private @Nullable Provenance provenance;
  private boolean includingStale;

  Inputs(Map<String, LiveValue> named, Moment now) {
    this.named = named;
    this.now = now;
  }

  /** Returns inputs of which a stale one still gives its reading. */
  static Inputs includingStale(Map<String, LiveValue> named, Moment now) {
    Inputs inputs = new Inputs(named, now);
    inputs.includingStale = true;
    return inputs;
  }

  @Override
  public Reading apply(String name) {
    LiveValue input = named.get(name);
    if (input == null) {
      return peek(name);
    }
    Outcome expired = includingStale ? input.expired() : null;
    Outcome outcome = expired == null ? input.outcome() : expired;
    Reading reading = outcome.reading();
    if (!input.equals(last)) {
      provenance = provenance == null ? outcome.provenance() : provenance.and(outcome.provenance());
      last = input;
    }
    if (!reading.isKnown()) {
      return reading.without(reading.absence().orElseThrow().of(name));
    }
    firstToExpire = Expiry.earlier(firstToExpire, outcome.expiry(), now);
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
        ? Reading.absent(Absence.missing("there is no value " + Words.quote(name)))
        : input.reading();
  }

  Optional<Age> oldest() {
    return Optional.ofNullable(oldest);
  }

  @Nullable Expiry firstToExpire() {
    return firstToExpire;
  }

  /** Returns how the result came about, given how the value's own message did, if it has one. */
  Provenance provenance(@Nullable Provenance own) {
    if (provenance == null) {
      return own == null ? Provenance.NONE : own;
    }
    return own == null ? provenance : own.using(provenance);
  }
}
