package io.segmenta.core.content;

import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.reading.Age;
import java.util.Optional;

/**
 * What a part was last told.
 *
 * @param subject what the part followed at the time; empty for nothing
 * @param covered the calculated value that it took the place of, until that changes
 * @param restored true if it came from the disk, so that only the system time can tell its age
 */
public record Command(Value value, String subject, String covered, Moment at, boolean restored) {
  public Age age() {
    return new Age(at.nanos(), restored ? Optional.of(at.wall()) : Optional.empty());
  }
}
