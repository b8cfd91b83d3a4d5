package io.segmenta.core.commands;

import io.segmenta.api.display.Notification;
import java.time.Duration;
import java.util.Optional;

/**
 * All that {@code D/notify} can say.
 *
 * @param id by which a later one replaces it
 * @param wakes whether it shows on a display that is off
 */
public record NotifyCommand(Notification notification, Optional<String> id, boolean wakes) {
  public static NotifyCommand of(Notification notification) {
    return new NotifyCommand(notification, Optional.empty(), false);
  }

  public boolean isHeld() {
    return notification.duration().equals(Notification.HOLD);
  }

  public NotifyCommand withDuration(Duration duration) {
    return new NotifyCommand(notification.withDuration(duration), id, wakes);
  }
}
