package io.segmenta.core.value;

import io.segmenta.api.input.RefusedException;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.reading.Age;
import io.segmenta.core.value.reading.Measurement;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@code max-step} remembers: the last good reading, and a row of others far from it. */
final class StepLimit {
  private static final int ROW = 3;

  private @Nullable Measurement good;
  private @Nullable Expiry goodUntil;
  private @Nullable Measurement refused;
  private int row;

  /** Whether the last good reading is the last run's, so that a far one may be no jump. */
  private boolean restored;

  /** The last good reading, and when it goes stale. */
  record Reference(Measurement good, @Nullable Expiry until) {}

  Optional<Reference> reference() {
    return Optional.ofNullable(good).map(it -> new Reference(it, goodUntil));
  }

  void restore(Reference saved) {
    good = saved.good();
    goodUntil = saved.until();
    restored = true;
  }

  /**
   * Returns an outcome that is to be believed, marked as a jump if it is the third in a row.
   *
   * @throws RefusedException if it is too far from the last good one
   */
  Outcome check(Outcome outcome, BigDecimal step, Moment now) {
    Reading reading = outcome.reading();
    if (!reading.isKnown()
        || (reading.worded() && Numerals.read(reading.value(), Optional.empty()).isEmpty())) {
      return outcome;
    }
    Measurement next = Measurement.of(reading);
    Provenance.News news = outcome.provenance().news();
    Measurement last = good;
    if (last == null || isNear(next, last, step) || wasStale(outcome, now)) {
      accept(next, outcome, news != null);
      return outcome;
    }
    // Working the same reading out again does not make it a second one.
    if (news != null || !next.equals(refused)) {
      row = refused != null && isNear(next, refused, step) ? row + 1 : 1;
      refused = next;
    }
    if (row < ROW) {
      throw new RefusedException(
          "%s is further than the max-step of %s from the last good reading, %s"
              .formatted(
                  Words.quote(reading.value().written()),
                  step.toPlainString(),
                  last.number().toPlainString()));
    }
    boolean jump = !restored;
    accept(next, outcome, true);
    return jump ? new Outcome(reading, outcome.expiry(), outcome.provenance().asJump()) : outcome;
  }

  private void accept(Measurement next, Outcome outcome, boolean endsRow) {
    good = next;
    restored = false;
    goodUntil = outcome.expiry();
    if (endsRow) {
      refused = null;
      row = 0;
    }
  }

  /** Tells whether the last good reading was stale when this one came about. */
  private boolean wasStale(Outcome outcome, Moment now) {
    Provenance.News news = outcome.provenance().news();
    Optional<Age> age = news != null ? Optional.of(news.age()) : outcome.reading().asOf();
    return goodUntil != null
        && goodUntil.at(now) <= now.nanos() - age.map(it -> it.nanosAt(now)).orElse(0L);
  }

  private static boolean isNear(Measurement one, Measurement other, BigDecimal step) {
    return one.in(other.unit()).subtract(other.number()).abs().compareTo(step) <= 0;
  }
}
