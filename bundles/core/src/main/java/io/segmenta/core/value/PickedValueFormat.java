package io.segmenta.core.value;

import io.segmenta.core.value.history.SavedNumbers;
import io.segmenta.core.value.payload.PickedValue;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** The JSON in which one core hands a {@link PickedValue} to the next. */
final class PickedValueFormat {
  private PickedValueFormat() {}

  static Map<String, Object> write(PickedValue picked) {
    Map<String, Object> json = ValueSnapshotFormat.json(picked.value());
    json.putAll(
        Json.object(
            "unit", picked.unit(),
            "stamp", picked.stamp().map(Instant::toEpochMilli),
            "members", picked.members(),
            "lack", picked.lack(),
            "matches", picked.matches(),
            "timetable", picked.timetable().stream().map(PickedValueFormat::write).toList()));
    return json;
  }

  static PickedValue read(Cursor at) {
    return new PickedValue(
        ValueSnapshotFormat.value(at),
        at.get("unit").text(),
        Optional.of(at.get("stamp"))
            .filter(Cursor::exists)
            .map(SavedNumbers::number)
            .map(Instant::ofEpochMilli),
        Optional.of(at.get("members"))
            .filter(Cursor::exists)
            .map(list -> list.items().stream().flatMap(it -> it.text().stream()).toList()),
        at.get("lack").text(),
        at.get("matches").integer(0, Integer.MAX_VALUE).orElse(1),
        at.get("timetable").items().stream().map(PickedValueFormat::read).toList());
  }
}
