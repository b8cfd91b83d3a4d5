package io.segmenta.core.content;

import io.segmenta.api.display.Notification;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.core.time.Time;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The notification that covers a display, and those that wait for their turn. */
final class Notifications {
  /** A notification, and what it makes of the display's parts. */
  record Note(Notification source, PartValues values) {
    Blink blink() {
      return source.content().blink().orElse(Blink.OFF);
    }

    int priority() {
      return source.priority();
    }

    long nanos() {
      return source.duration().equals(Notification.HOLD) ? Time.NEVER : source.duration().toNanos();
    }
  }

  /** Those of the last core, the one that showed first, until the display can draw them. */
  private final List<PostedNotification> inherited;

  private final List<Note> waiting = new ArrayList<>();
  private @Nullable Note showing;
  private long endsAt = Time.NEVER;

  Notifications(List<PostedNotification> inherited) {
    this.inherited = new ArrayList<>(inherited);
  }

  /** Goes on with those of the last core that the display still takes. */
  void resume(Function<Notification, Optional<Note>> reader) {
    for (PostedNotification posted : inherited) {
      Optional<Note> note = reader.apply(posted.notification());
      if (note.isPresent() && posted.endsAt().isPresent()) {
        showing = note.get();
        endsAt = posted.endsAt().getAsLong();
      } else {
        note.ifPresent(waiting::add);
      }
    }
    inherited.clear();
  }

  List<PostedNotification> snapshot() {
    List<PostedNotification> all = new ArrayList<>(inherited);
    if (showing != null) {
      OptionalLong end = endsAt == Time.NEVER ? OptionalLong.empty() : OptionalLong.of(endsAt);
      all.add(new PostedNotification(showing.source(), end));
    }
    waiting.forEach(note -> all.add(new PostedNotification(note.source(), OptionalLong.empty())));
    return all;
  }

  void post(Note note, long now) {
    expire(now);
    if (waiting.size() >= Limits.WAITING_NOTIFICATIONS) {
      throw new RefusedException("the limit of 32 waiting notifications is reached");
    }
    if (showing != null && note.priority() > showing.priority()) {
      // It resumes with the rest of its time, ahead of its equals.
      Duration rest = endsAt == Time.NEVER ? Notification.HOLD : Duration.ofNanos(endsAt - now);
      waiting.add(0, new Note(showing.source().withDuration(rest), showing.values()));
      end();
    }
    waiting.add(note);
    waiting.sort(Comparator.comparingInt(Note::priority).reversed());
  }

  /** Returns the one to show now. One that starts is given the time to finish its scroll. */
  @Nullable Note current(Painter painter, long now) {
    expire(now);
    if (showing == null && !waiting.isEmpty()) {
      showing = waiting.remove(0);
      long nanos = Math.max(showing.nanos(), painter.startScrolls(showing.values(), now));
      endsAt = nanos == Time.NEVER ? Time.NEVER : now + nanos;
    }
    return showing;
  }

  long nextChange() {
    return endsAt;
  }

  /** Ends the one that shows, or that would if the display could draw. */
  void dismiss() {
    if (!inherited.isEmpty()) {
      inherited.remove(0);
    }
    end();
  }

  private void expire(long now) {
    if (now >= endsAt) {
      end();
    }
  }

  private void end() {
    showing = null;
    endsAt = Time.NEVER;
  }
}
