package io.segmenta.core.value;

import io.segmenta.core.value.reading.Reading;
import org.jspecify.annotations.Nullable;

/** A reading that has been through a value's steps, with when it goes stale and how it came. */
record Outcome(Reading reading, @Nullable Expiry expiry, Provenance provenance) {
  Outcome with(Reading other) {
    return new Outcome(other, expiry, provenance);
  }

  Outcome withoutNews() {
    return provenance.news() == null
        ? this
        : new Outcome(reading, expiry, provenance.withoutNews());
  }
}
