package io.segmenta.core.content;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.core.commands.NotifyCommand;
import io.segmenta.core.settings.Page;
import io.segmenta.core.time.Time;
import io.segmenta.internal.display.CoveredState.Posted;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The notification that covers a display, and those that wait for their turn. */
final class Notifications {
  /** A notification, and what it makes of the display's parts. */
  record Note(NotifyCommand source, PartValues values) {
    Blink blink() {
      return source.notification().content().blink().orElse(Blink.OFF);
    }

    int priority() {
      return source.notification().priority();
    }

    boolean replaces(Note other) {
      return source.id().isPresent() && source.id().equals(other.source.id());
    }
  }

  private static final Comparator<Note> URGENT_FIRST =
      Comparator.comparingInt(Note::priority).reversed();
  private static final Comparator<Note> WAKING_FIRST =
      Comparator.comparing((Note note) -> !note.source().wakes()).thenComparing(URGENT_FIRST);

  /** Those of the last core, the current one first, until the display can draw them. */
  private final List<PostedNotification> inherited;

  private final AlertTurns turns = new AlertTurns();
  private final List<Note> waiting = new ArrayList<>();
  private @Nullable Note current;
  private long endsAt = Time.NEVER;
  private long scrollNanos;

  Notifications(List<PostedNotification> inherited) {
    this.inherited = new ArrayList<>(inherited);
  }

  /** Goes on with those of the last core that the display still takes. */
  void resume(Function<NotifyCommand, Optional<Note>> reader) {
    for (PostedNotification posted : inherited) {
      Optional<Note> note = reader.apply(posted.command());
      if (note.isPresent() && posted.endsAt().isPresent()) {
        current = note.get();
        endsAt = posted.endsAt().getAsLong();
      } else {
        note.ifPresent(waiting::add);
      }
    }
    inherited.clear();
  }

  List<PostedNotification> snapshot() {
    List<PostedNotification> all = new ArrayList<>(inherited);
    if (current != null) {
      OptionalLong end = endsAt == Time.NEVER ? OptionalLong.empty() : OptionalLong.of(endsAt);
      all.add(new PostedNotification(current.source(), end));
    }
    waiting.forEach(note -> all.add(new PostedNotification(note.source(), OptionalLong.empty())));
    return all;
  }

  /** Returns what users are told of them. */
  List<Posted> listed() {
    List<Posted> listed = new ArrayList<>();
    for (PostedNotification one : snapshot()) {
      listed.add(new Posted(one.command().id(), one.command().isHeld()));
    }
    return Collections.unmodifiableList(listed);
  }

  /** Adds one, or puts it in the place of the one with its id, where its time starts anew. */
  void post(Note note, long now) {
    expire(now);
    if (current != null && note.replaces(current)) {
      end();
      waiting.add(0, note);
    } else if (waiting.stream().anyMatch(note::replaces)) {
      waiting.replaceAll(other -> note.replaces(other) ? note : other);
    } else if (waiting.size() < Limits.WAITING_NOTIFICATIONS) {
      waiting.add(note);
    } else {
      throw new RefusedException("the limit of 32 waiting notifications is reached");
    }
    waiting.sort(URGENT_FIRST);
  }

  /**
   * Returns the one that is on the glass now. The time of one that cannot be seen runs all the
   * same, since it would be out of date by the time that the display is switched on.
   *
   * @param isOn whether the display is
   * @param alert the alert that shows otherwise
   */
  @Nullable Note onGlass(Painter painter, boolean isOn, Optional<Page> alert, long now) {
    expire(now);
    advance(painter, isOn ? URGENT_FIRST : WAKING_FIRST, now);
    Note visible = current != null && (isOn || current.source().wakes()) ? current : null;
    boolean isHeld = visible != null && visible.source().isHeld();
    return turns.advance(isHeld, alert, scrollNanos, now) ? null : visible;
  }

  long nextChange() {
    return Math.min(endsAt, turns.nextTurn());
  }

  /** Ends the current one, or the one that would be if the display could draw. */
  void dismiss() {
    if (!inherited.isEmpty()) {
      inherited.remove(0);
    }
    end();
  }

  private void advance(Painter painter, Comparator<Note> order, long now) {
    if (waiting.isEmpty()) {
      return;
    }
    Note next = Collections.min(waiting, order);
    if (current != null && order.compare(next, current) >= 0) {
      return;
    }
    waiting.remove(next);
    if (current != null) {
      // It resumes with the rest of its time, ahead of its equals.
      NotifyCommand rest =
          endsAt == Time.NEVER
              ? current.source()
              : current.source().withDuration(Duration.ofNanos(endsAt - now));
      waiting.add(0, new Note(rest, current.values()));
      waiting.sort(URGENT_FIRST);
    }
    current = next;
    scrollNanos = painter.startScrolls(next.values(), now);
    endsAt =
        next.source().isHeld()
            ? Time.NEVER
            : now + Math.max(next.source().notification().duration().toNanos(), scrollNanos);
  }

  private void expire(long now) {
    if (now >= endsAt) {
      end();
    }
  }

  private void end() {
    current = null;
    endsAt = Time.NEVER;
  }
}
