package io.segmenta.api.display;

import io.segmenta.api.layout.Value;
import java.time.Duration;
import java.time.temporal.ChronoUnit;

/**
 * Something that covers the whole display for a while, unformatted by the fields' settings.
 * Immutable: each {@code with} returns a copy.
 */
public final class Notification {
  /** The duration of one that stays until it is {@linkplain Display#dismiss() dismissed}. */
  public static final Duration HOLD = ChronoUnit.FOREVER.getDuration();

  private final Update content;
  private final Duration duration;
  private final int priority;

  private Notification(Update content, Duration duration, int priority) {
    this.content = content;
    this.duration = duration;
    this.priority = priority;
  }

  /** Returns five seconds of this text in the main field, at priority 0. */
  public static Notification of(String text) {
    return of(Update.builder().mainField(Value.text(text)).build());
  }

  /** Returns five seconds of an update's fields, icons, bars and blink, at priority 0. */
  public static Notification of(Update content) {
    return new Notification(content, Duration.ofSeconds(5), 0);
  }

  /** Returns a copy that shows for this long, or until its scroll has finished if that is later. */
  public Notification withDuration(Duration duration) {
    return new Notification(content, duration, priority);
  }

  /** Returns a copy that interrupts notifications of a lower priority, and waits for the rest. */
  public Notification withPriority(int priority) {
    return new Notification(content, duration, priority);
  }

  /** Returns what it shows. */
  public Update content() {
    return content;
  }

  /** Returns how long it shows at least. */
  public Duration duration() {
    return duration;
  }

  /** Returns its priority. It interrupts a notification that has a lower one. */
  public int priority() {
    return priority;
  }
}
