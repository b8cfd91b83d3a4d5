package io.segmenta.core.state;

import io.segmenta.api.display.IconState;
import io.segmenta.api.display.Notification;
import io.segmenta.api.display.Update;
import io.segmenta.core.content.PostedNotification;
import io.segmenta.core.value.ValueSnapshotFormat;
import io.segmenta.support.json.Json;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;

/** The JSON of a notification, within one process. */
final class NotificationFormat {
  private NotificationFormat() {}

  static Map<String, Object> json(PostedNotification posted) {
    Notification notification = posted.notification();
    Update content = notification.content();
    Map<String, Object> fields = new LinkedHashMap<>();
    content.fields().forEach((name, value) -> fields.put(name, ValueSnapshotFormat.json(value)));
    Map<String, Object> json =
        Json.object(
            "fields", fields,
            "icons", content.icons(),
            "bars", content.bars(),
            "priority", notification.priority());
    content.mainField().ifPresent(value -> json.put("main", ValueSnapshotFormat.json(value)));
    content.blink().ifPresent(rate -> json.put("blink", rate.word()));
    if (!notification.duration().equals(Notification.HOLD)) {
      json.put("nanos", notification.duration().toNanos());
    }
    posted.endsAt().ifPresent(end -> json.put("ends", end));
    return json;
  }

  static PostedNotification read(Cursor at) {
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
    Cursor nanos = at.get("nanos");
    Cursor ends = at.get("ends");
    return new PostedNotification(
        Notification.of(content.build())
            .withPriority(
                at.get("priority").integer(Integer.MIN_VALUE, Integer.MAX_VALUE).orElse(0))
            .withDuration(
                nanos.exists()
                    ? Duration.ofNanos(ValueSnapshotFormat.number(nanos))
                    : Notification.HOLD),
        ends.exists() ? OptionalLong.of(ValueSnapshotFormat.number(ends)) : OptionalLong.empty());
  }
}
