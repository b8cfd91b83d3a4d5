package io.segmenta.core.value;

import io.segmenta.core.time.Moment;
import io.segmenta.core.value.reading.Age;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The age at which a reading, and whatever was worked out from it, stops being a value. */
record Expiry(Age age, Duration limit) {
  long at(Moment now) {
    return age.reaches(limit, now);
  }

  static @Nullable Expiry earlier(@Nullable Expiry one, @Nullable Expiry other, Moment now) {
    return one == null || (other != null && other.at(now) < one.at(now)) ? other : one;
  }
}
