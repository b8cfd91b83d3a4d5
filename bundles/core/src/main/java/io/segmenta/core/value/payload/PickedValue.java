package io.segmenta.core.value.payload;

import io.segmenta.api.layout.Value;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What a payload says of one value.
 *
 * @param unit the unit that it names at {@code unit-path}
 * @param stamp the time that it names at {@code timestamp}
 * @param members those of the JSON list that it is
 * @param lack why the payload means that there is no value
 * @param matches how many members of {@code each} could have been taken, where no {@code pick} says
 *     which
 * @param timetable the members among which the time chooses, by their stamps; see {@link Timetable}
 */
public record PickedValue(
    Value value,
    Optional<String> unit,
    Optional<Instant> stamp,
    Optional<List<String>> members,
    Optional<String> lack,
    int matches,
    List<PickedValue> timetable) {

  public PickedValue(Value value, Optional<String> unit, Optional<Instant> stamp) {
    this(value, unit, stamp, Optional.empty(), Optional.empty(), 1, List.of());
  }

  static PickedValue of(Value value) {
    return new PickedValue(value, Optional.empty(), Optional.empty());
  }

  static PickedValue lacking(String cause) {
    return new PickedValue(
        Value.NONE,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.of(cause),
        1,
        List.of());
  }

  static PickedValue list(Value text, List<String> members) {
    return new PickedValue(
        text,
        Optional.empty(),
        Optional.empty(),
        Optional.of(members),
        Optional.empty(),
        1,
        List.of());
  }

  PickedValue in(Optional<String> newUnit) {
    return new PickedValue(value, newUnit, stamp, members, lack, matches, timetable);
  }

  PickedValue stamped(Optional<Instant> time) {
    return new PickedValue(value, unit, time, members, lack, matches, timetable);
  }

  PickedValue oneOf(int count) {
    return new PickedValue(value, unit, stamp, members, lack, count, timetable);
  }

  PickedValue among(List<PickedValue> all) {
    return new PickedValue(value, unit, stamp, members, lack, matches, all);
  }
}
