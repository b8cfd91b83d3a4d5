package io.segmenta.core.state;

import io.segmenta.api.display.Notification;
import io.segmenta.core.commands.NotifyCommand;
import io.segmenta.core.content.PostedNotification;
import io.segmenta.core.value.history.SavedNumbers;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalLong;

/** The JSON of a notification, within one process. */
final class NotificationFormat {
  private NotificationFormat() {}

  static Map<String, Object> json(PostedNotification posted) {
    NotifyCommand command = posted.command();
    Notification notification = command.notification();
    Map<String, Object> json = PartsFormat.json(notification.content());
    json.put("priority", notification.priority());
    json.put("wake", command.wakes());
    command.id().ifPresent(id -> json.put("id", id));
    if (!command.isHeld()) {
      json.put("nanos", notification.duration().toNanos());
    }
    posted.endsAt().ifPresent(end -> json.put("ends", end));
    return json;
  }

  static PostedNotification read(Cursor at) {
    Cursor nanos = at.get("nanos");
    Cursor ends = at.get("ends");
    Notification notification =
        Notification.of(PartsFormat.read(at))
            .withPriority(
                at.get("priority").integer(Integer.MIN_VALUE, Integer.MAX_VALUE).orElse(0))
            .withDuration(
                nanos.exists() ? Duration.ofNanos(SavedNumbers.number(nanos)) : Notification.HOLD);
    return new PostedNotification(
        new NotifyCommand(
            notification, at.get("id").text(), at.get("wake").parsed(Scalars::onOff).orElse(false)),
        ends.exists() ? OptionalLong.of(SavedNumbers.number(ends)) : OptionalLong.empty());
  }
}
