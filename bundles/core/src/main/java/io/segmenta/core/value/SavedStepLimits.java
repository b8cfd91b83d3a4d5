package io.segmenta.core.value;

import io.segmenta.api.input.RefusedException;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.definition.Fingerprints;
import io.segmenta.core.value.history.SavedNumbers;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.core.value.reading.Age;
import io.segmenta.core.value.reading.Measurement;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Carries the last good reading of each {@code max-step} from a stop to the next start. Nothing is
 * saved in between, since after a crash an outdated reading would have true ones refused.
 */
final class SavedStepLimits {
  /** After a longer outage, the source may well have moved further than its step. */
  private static final Duration LONGEST_OUTAGE = Duration.ofHours(1);

  private final Map<String, StepLimit.Reference> unused = new HashMap<>();

  /** Returns the JSON for the next start, unless there is nothing to carry. */
  static Optional<String> write(Stream<LiveValue> values, Moment now) {
    Map<String, Object> json = new TreeMap<>();
    values.forEach(
        value ->
            value
                .calculation
                .stepLimit()
                .flatMap(StepLimit::reference)
                .ifPresent(it -> json.put(key(value), json(it, now))));
    return json.isEmpty() ? Optional.empty() : Optional.of(Json.write(json));
  }

  /**
   * Takes what {@link #write} wrote.
   *
   * @throws RefusedException if it is no JSON
   */
  void read(String json, Moment now) {
    for (Cursor at : Cursor.root(Json.parse(json)).entries()) {
      Instant stop = Instant.ofEpochMilli(SavedNumbers.number(at.get("at")));
      Duration left = Duration.ofMillis(SavedNumbers.number(at.get("left")));
      Expiry until = new Expiry(Age.restored(stop, Duration.ZERO, now), left);
      Optional<Unit> unit = at.get("unit").text().map(Unit::of);
      Optional<BigDecimal> number = at.get("number").decimal();
      number.ifPresent(
          it -> unused.put(at.key(), new StepLimit.Reference(new Measurement(it, unit), until)));
    }
  }

  /** Gives a value its saved reading, only once: by a later edit, that is out of date. */
  void restore(LiveValue value) {
    value
        .calculation
        .stepLimit()
        .ifPresent(
            limit -> Optional.ofNullable(unused.remove(key(value))).ifPresent(limit::restore));
  }

  private static Map<String, Object> json(StepLimit.Reference reference, Moment now) {
    long left = LONGEST_OUTAGE.toNanos();
    if (reference.until() != null) {
      left = Math.max(0, Math.min(left, reference.until().at(now) - now.nanos()));
    }
    return Json.object(
        "number", reference.good().number().toPlainString(),
        "unit", reference.good().unit().map(Unit::symbol),
        "at", now.wall().toEpochMilli(),
        "left", Duration.ofNanos(left).toMillis());
  }

  private static String key(LiveValue value) {
    return value.group.display.orElse("")
        + "/"
        + value.target
        + " "
        + Fingerprints.of(value.definition);
  }
}
