package io.segmenta.core.value.payload;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.value.quantity.WrittenTime;
import io.segmenta.support.keys.ValueKeys.Missing;
import io.segmenta.support.keys.ValueKeys.Pick;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Which messages are of one device, and which of their members counts.
 *
 * @param extraction where in that member the value lies
 */
public record Selection(
    String filter,
    Optional<Pointer> each,
    Map<Pointer, String> where,
    Optional<Pick> pick,
    Missing missing,
    Extraction extraction) {

  /** Selects a whole payload as it is, or one path in it. */
  public static Selection of(String filter, Optional<Pointer> path) {
    return new Selection(
        filter,
        Optional.empty(),
        Map.of(),
        Optional.empty(),
        Missing.IGNORE,
        Extraction.verbatim(path));
  }

  public Optional<Pointer> path() {
    return extraction.path();
  }

  /** Returns its {@code pick}, if that moves on as time passes. */
  public Optional<Pick> pickByTime() {
    return pick.filter(Pick::goesByTime);
  }

  /** Returns a text that is the same for all selections of the same messages. */
  public String device() {
    return filter
        + each.map(it -> " each " + it).orElse("")
        + (where.isEmpty() ? "" : " where " + where);
  }

  /**
   * Returns a text that is the same for all selections of the same reading. Saved state holds it.
   */
  public String reading() {
    return device()
        + extraction.readingKey()
        + pick.filter(it -> it != Pick.FIRST).map(it -> " pick " + Cursor.wordFor(it)).orElse("");
  }

  /** Returns a text that is the same for all selections that pick the very same from a payload. */
  public String identity() {
    return reading() + extraction.identity() + (missing == Missing.NONE ? " missing none" : "");
  }

  /**
   * Returns what the payload says; empty if it is another device's.
   *
   * @throws RefusedException if it is this device's, and cannot be used
   */
  public Optional<PickedValue> pick(Payload payload, StepLog log) {
    if (where.isEmpty() && payload.text().isBlank()) {
      return Optional.of(PickedValue.of(Value.NONE));
    }
    try {
      return each.isEmpty() && where.isEmpty()
          ? Optional.of(extraction.from(payload, null, log))
          : ofMembers(payload, log);
    } catch (NotInPayloadException e) {
      if (missing == Missing.IGNORE) {
        throw e;
      }
      return Optional.of(PickedValue.lacking(Words.cause(e)));
    }
  }

  private Optional<PickedValue> ofMembers(Payload payload, StepLog log) {
    boolean readable = where.isEmpty() || isJson(payload);
    List<Node> members = readable ? members(payload) : List.of();
    if (!members.isEmpty()) {
      return Optional.of(
          pickByTime().isPresent()
              ? due(members, payload, log)
              : firstUsable(members, payload, log));
    }
    if (where.isEmpty()) {
      throw new NotInPayloadException(
          "the payload has no members at "
              + each.orElseThrow().quoted()
              + payload.describe(payload.json()));
    }
    log.step("where", "no match");
    if (readable && each.isPresent() && missing == Missing.NONE) {
      throw new NotInPayloadException("no member at " + each.get().quoted() + " matches 'where'");
    }
    return Optional.empty();
  }

  /** Returns the first member that has the value, from the end for {@code pick: last}. */
  private PickedValue firstUsable(List<Node> members, Payload payload, StepLog log) {
    if (pick.equals(Optional.of(Pick.LAST))) {
      Collections.reverse(members);
    }
    RefusedException first = null;
    for (int i = 0; i < members.size(); i++) {
      try {
        log.step(each.isPresent() ? "each" : "where", members.get(i));
        PickedValue picked = extraction.from(payload, members.get(i), log);
        long others =
            pick.isPresent()
                ? 0
                : members.stream().skip(i + 1L).filter(it -> extraction.isIn(it, payload)).count();
        return picked.oneOf(1 + (int) others);
      } catch (RefusedException e) {
        first = first == null ? e : first;
      }
    }
    throw Objects.requireNonNull(first);
  }

  /**
   * A member with a stamp and no usable value keeps its place, or else its neighbour would show for
   * it.
   */
  private PickedValue due(List<Node> members, Payload payload, StepLog log) {
    List<Timetable.Entry> entries = new ArrayList<>();
    RefusedException first = null;
    int usable = 0;
    for (Node member : members) {
      WrittenTime time = null;
      try {
        time = extraction.time(payload, member);
        entries.add(new Timetable.Entry(extraction.unstamped(payload, member, StepLog.NONE), time));
        usable++;
      } catch (RefusedException e) {
        first = first == null ? e : first;
        if (time != null) {
          entries.add(new Timetable.Entry(PickedValue.lacking(Words.cause(e)), time));
        }
      }
    }
    if (usable == 0) {
      throw Objects.requireNonNull(first);
    }
    Pick by = pick.orElseThrow();
    PickedValue due =
        Timetable.due(Timetable.of(entries, by, payload.arrival()), by, payload.arrival());
    log.step("pick", due.value());
    return due;
  }

  /** Returns those that match {@code where}: members for {@code each}, else the whole payload. */
  private List<Node> members(Payload payload) {
    List<Node> members = new ArrayList<>();
    if (each.isEmpty()) {
      members.add(payload.json());
    } else {
      for (Node found : each.get().findAll(payload.json(), payload)) {
        if (payload.opened(found) instanceof Node.Mapping mapping) {
          mapping.entries().values().forEach(entry -> members.addAll(Pointer.repeats(entry)));
        } else if (payload.opened(found) instanceof Node.Sequence sequence) {
          members.addAll(sequence.items());
        }
      }
    }
    members.removeIf(member -> !isWanted(member, payload));
    return members;
  }

  private static boolean isJson(Payload payload) {
    try {
      payload.json();
      return true;
    } catch (RefusedException e) {
      return false;
    }
  }

  private boolean isWanted(Node member, Payload payload) {
    for (Map.Entry<Pointer, String> wanted : where.entrySet()) {
      List<Node> found = wanted.getKey().findAll(member, payload);
      if (found.isEmpty() || !areAll(wanted.getValue(), found)) {
        return false;
      }
    }
    return true;
  }

  private static boolean areAll(String wanted, List<Node> nodes) {
    for (Node node : nodes) {
      if (!(node instanceof Node.Scalar scalar && Comparison.same(wanted, scalar.text()))) {
        return false;
      }
    }
    return true;
  }
}
