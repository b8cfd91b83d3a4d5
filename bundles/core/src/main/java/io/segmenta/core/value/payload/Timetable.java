package io.segmenta.core.value.payload;

import io.segmenta.core.value.quantity.WrittenTime;
import io.segmenta.support.keys.ValueKeys.Pick;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The members of a list by their stamps, for {@code pick: current} and {@code pick: next}. */
public final class Timetable {
  /** A member whose stamp is yet to be placed. */
  record Entry(PickedValue member, WrittenTime time) {}

  private Timetable() {}

  /** Returns the entries with their stamps, from the earliest. */
  static List<PickedValue> of(List<Entry> listed, Pick pick, Instant arrival) {
    List<Entry> entries = new ArrayList<>(listed);
    if (pick == Pick.CURRENT
        && entries.size() > 1
        && entries.get(1).time().earliest().isBefore(entries.get(0).time().earliest())) {
      Collections.reverse(entries);
    }
    List<PickedValue> members = new ArrayList<>();
    Optional<Instant> previous = Optional.empty();
    for (Entry entry : entries) {
      // A day's prices name 02:00 twice in autumn, and only their order tells the two apart.
      Instant stamp =
          pick == Pick.NEXT
              ? entry.time().asFuture(arrival)
              : previous
                  .flatMap(entry.time()::firstAfter)
                  .orElseGet(() -> entry.time().asPast(arrival));
      previous = Optional.of(stamp);
      members.add(entry.member().stamped(previous));
    }
    members.sort(Comparator.comparing(Timetable::stamp));
    return List.copyOf(members);
  }

  /** Returns the member that counts at some time. That of {@code next} is as old as its message. */
  public static PickedValue due(List<PickedValue> members, Pick pick, Instant now) {
    int begun = begun(members, now);
    PickedValue due;
    if (pick == Pick.NEXT) {
      due =
          begun < members.size()
              ? members.get(begun).stamped(Optional.empty())
              : PickedValue.lacking("no matching member lies in the future");
    } else {
      due =
          begun > 0
              ? members.get(begun - 1)
              : PickedValue.lacking("every matching member lies in the future");
    }
    return due.among(members);
  }

  /** Returns when another member comes to count. */
  public static Optional<Instant> nextMove(List<PickedValue> members, Instant now) {
    return members.stream().skip(begun(members, now)).findFirst().map(Timetable::stamp);
  }

  private static int begun(List<PickedValue> members, Instant now) {
    return (int) members.stream().takeWhile(member -> !stamp(member).isAfter(now)).count();
  }

  private static Instant stamp(PickedValue member) {
    return member.stamp().orElseThrow();
  }
}
