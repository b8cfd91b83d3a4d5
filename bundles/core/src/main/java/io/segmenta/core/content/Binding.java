package io.segmenta.core.content;

import io.segmenta.api.display.BindingStatus;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Value;
import io.segmenta.core.settings.Entry;
import io.segmenta.core.settings.FieldEntry;
import io.segmenta.core.settings.Pointer;
import io.segmenta.core.settings.Source;
import io.segmenta.core.time.Allowance;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Feeds one slot from a followed topic, and remembers how that went. */
final class Binding {
  private final String target;
  private final String name;
  private final Entry entry;
  private final Source source;
  private final Slot slot;
  private final Allowance reports = new Allowance(2, Duration.ofMinutes(10));
  private long messageAt;
  private long valueAt;
  private @Nullable String problem;
  private boolean reported;

  Binding(String target, String name, Entry entry, Slot slot) {
    this.target = target;
    this.name = name;
    this.entry = entry;
    this.source = entry.feed().source().orElseThrow();
    this.slot = slot;
    valueAt = slot.holdsFollowed() ? slot.reading().orElseThrow().at().nanos() : Time.NEVER;
    messageAt = valueAt;
  }

  String filter() {
    return source.filter();
  }

  Slot slot() {
    return slot;
  }

  /** Takes a message, and returns a problem if there is one that the user has not heard of. */
  Optional<String> deliver(Message message, @Nullable Painter painter, Moment now) {
    if (isOldNews(message)) {
      return Optional.empty();
    }
    messageAt = now.nanos();
    try {
      Value value = Content.withinLimit(valueOf(message));
      if (painter != null) {
        painter.checkFollowed(name, entry, value);
      }
      slot.follow(value, source, message.fingerprint(), now);
      valueAt = value.kind() == Value.Kind.NONE ? valueAt : now.nanos();
      problem = null;
      reported = false;
      return Optional.empty();
    } catch (RefusedException e) {
      problem = e.getMessage();
      return isWorthReporting(e, now) ? Optional.of(target + ": " + problem) : Optional.empty();
    }
  }

  BindingStatus status(Moment now) {
    return new BindingStatus(
        target,
        source.filter(),
        source.path().map(Pointer::toString),
        since(messageAt, now),
        since(valueAt, now),
        slot.isStale(entry.feed(), now),
        Optional.ofNullable(problem));
  }

  private boolean isOldNews(Message message) {
    return switch (message.origin()) {
      case LIVE -> false;
      case RETAINED -> slot.reading().filter(it -> it.seen() == message.fingerprint()).isPresent();
      case REPLAYED -> slot.reading().isPresent();
    };
  }

  private Value valueOf(Message message) {
    if (source.path().isPresent()) {
      return message.valueAt(source.path().get());
    }
    return message.wholeValue(
        entry instanceof FieldEntry field && field.format().type() == FieldFormat.Type.TEXT);
  }

  private boolean isWorthReporting(RefusedException refusal, Moment now) {
    boolean working = valueAt != Time.NEVER && !slot.isStale(entry.feed(), now);
    if (reported || (working && refusal instanceof Message.PathMissingException)) {
      return false;
    }
    reported = reports.take(now.nanos());
    return reported;
  }

  private static Optional<Duration> since(long then, Moment now) {
    return then == Time.NEVER
        ? Optional.empty()
        : Optional.of(Duration.ofNanos(now.nanos() - then));
  }
}
