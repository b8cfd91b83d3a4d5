package io.segmenta.core.state;

import io.segmenta.api.display.IconState;
import io.segmenta.api.display.Update;
import io.segmenta.core.value.ValueSnapshotFormat;
import io.segmenta.support.json.Json;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.tree.Cursor;
import java.util.LinkedHashMap;
import java.util.Map;

/** The JSON of what a notification or a page shows: fields, icons, bars and blink. */
final class PartsFormat {
  private PartsFormat() {}

  static Map<String, Object> json(Update content) {
    Map<String, Object> fields = new LinkedHashMap<>();
    content.fields().forEach((name, value) -> fields.put(name, ValueSnapshotFormat.json(value)));
    Map<String, Object> json =
        Json.object("fields", fields, "icons", content.icons(), "bars", content.bars());
    content.mainField().ifPresent(value -> json.put("main", ValueSnapshotFormat.json(value)));
    content.blink().ifPresent(rate -> json.put("blink", rate.word()));
    return json;
  }

  static Update read(Cursor at) {
    Update.Builder content = Update.builder();
    if (at.get("main").exists()) {
      content.mainField(ValueSnapshotFormat.value(at.get("main")));
    }
    at.get("fields")
        .entries()
        .forEach(it -> content.field(it.key(), ValueSnapshotFormat.value(it)));
    for (Cursor icon : at.get("icons").entries()) {
      icon.choice(IconState.class).ifPresent(state -> content.icon(icon.key(), state));
    }
    for (Cursor bar : at.get("bars").entries()) {
      bar.decimal().ifPresent(share -> content.bar(bar.key(), share.doubleValue()));
    }
    at.get("blink").parsed(Scalars::blink).ifPresent(content::blink);
    return content.build();
  }
}
