package io.segmenta.core.value.keep;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import io.segmenta.core.value.keep.Keeper.Restart;
import io.segmenta.core.value.keep.KeptSnapshot.Entry;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The text of a {@link KeptSnapshot}: a line of JSON as its header, and one for each value, so that
 * no more than one is ever parsed at a time. A reader skips keys that it does not know.
 *
 * <p>The header has the {@code version} and the {@code crc32} of all further lines. Its {@code
 * stopped} tells a stop from a crash, and its {@code uptime}, in nanoseconds, tells a boot from a
 * restart. A value's line has times in milliseconds since 1970, readings as decimal text, and these
 * members:
 *
 * <ul>
 *   <li>{@code name}, {@code keys}, {@code unit}: its name, a checksum of the keys that give its
 *       number a meaning, and the unit of its readings
 *   <li>{@code saved}, {@code read}: the times of the write and of the latest reading
 *   <li>{@code hold}: the latest reading, the time up to which it is summed, when it stops holding,
 *       and since when there has been no gap
 *   <li>{@code counted}, {@code first-low}: a counter's last counted reading and the first lower
 *       one, each with its time and that of the first gap since
 *   <li>{@code second-low}: the second lower reading
 *   <li>{@code slices}: for each period, or each sixtieth of a window, its start, how much later it
 *       began to count, how long it had a value, whether it had a reading, whether it ended whole,
 *       and its number
 * </ul>
 */
final class KeptFormat {
  private static final int VERSION = 1;

  private KeptFormat() {}

  /** Writes a snapshot that was taken at some time of the monotonic clock. */
  static String write(KeptSnapshot snapshot, long nanos) {
    return header(snapshot, nanos, true)
        + snapshot.entries.stream().map(KeptFormat::line).collect(Collectors.joining());
  }

  /** Writes the same a line at a time, since the whole would take more heap than the values. */
  static void write(KeptSnapshot snapshot, long nanos, boolean atStop, OutputStream out)
      throws IOException {
    out.write(header(snapshot, nanos, atStop).getBytes(UTF_8));
    for (Entry entry : snapshot.entries) {
      out.write(line(entry).getBytes(UTF_8));
    }
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @param sameProcess whether the last core has handed it over
   * @throws RefusedException if it is damaged, or of a later version
   */
  static KeptSnapshot read(String text, boolean sameProcess, long nanos) {
    int bodyStart = text.indexOf('\n') + 1;
    Cursor header = Cursor.root(Json.parse(text.substring(0, bodyStart)));
    long version = whole(header.get("version"));
    if (version > VERSION) {
      throw new RefusedException("a later release wrote it, in format " + version);
    }
    String body = text.substring(bodyStart);
    if (whole(header.get("crc32")) != checksum(Stream.of(body))) {
      throw new RefusedException("its checksum is wrong");
    }
    // On Linux the monotonic clock starts at the boot.
    long passed = nanos - whole(header.get("uptime"));
    Restart restart = passed < 0 ? Restart.BOOT : Restart.PROCESS;
    // A core that keeps no values may have run in between, and have passed the text on.
    boolean swap = sameProcess && passed <= Keepers.LONGEST_SWAP.toNanos();
    return new KeptSnapshot(
        body.lines().map(line -> entry(Cursor.root(Json.parse(line)))).toList(),
        swap ? Restart.SWAP : restart,
        isTrue(header.get("stopped")));
  }

  private static String header(KeptSnapshot snapshot, long nanos, boolean atStop) {
    long checksum = checksum(snapshot.entries.stream().map(KeptFormat::line));
    return Json.write(
            Json.object("version", VERSION, "uptime", nanos, "crc32", checksum, "stopped", atStop))
        + "\n";
  }

  private static String line(Entry entry) {
    return Json.write(json(entry)) + "\n";
  }

  private static Map<String, Object> json(Entry entry) {
    KeeperState saved = entry.saved();
    Counter counter = saved.counter();
    return Json.object(
        "name", entry.name(),
        "keys", entry.fingerprint(),
        "unit", saved.unit(),
        "saved", saved.time(),
        "read", saved.lastReading(),
        "hold", Optional.ofNullable(saved.hold()).map(KeptFormat::json),
        "counted", Optional.ofNullable(counter.counted()).map(KeptFormat::json),
        "first-low", Optional.ofNullable(counter.firstLow()).map(KeptFormat::json),
        "second-low", Optional.ofNullable(counter.secondLow()).map(KeptFormat::text),
        "slices", saved.slices().stream().map(KeptFormat::json).toList());
  }

  private static List<Object> json(Hold hold) {
    return List.of(text(hold.number()), hold.from(), hold.until(), hold.unbrokenSince());
  }

  private static List<Object> json(Baseline baseline) {
    return List.of(text(baseline.number()), baseline.at(), baseline.gapAt());
  }

  private static List<@Nullable Object> json(Slice slice) {
    return Arrays.asList(
        slice.start(),
        slice.since() - slice.start(),
        slice.millis(),
        slice.hasReading(),
        slice.whole(),
        slice.number() == null ? null : text(slice.number()));
  }

  private static Entry entry(Cursor at) {
    List<Slice> slices = new ArrayList<>();
    for (Cursor slice : at.get("slices").items()) {
      Iterator<Cursor> parts = parts(slice, 6);
      long start = whole(parts.next());
      long since = start + whole(parts.next());
      long millis = whole(parts.next());
      boolean hasReading = isTrue(parts.next());
      boolean whole = isTrue(parts.next());
      slices.add(new Slice(start, since, optionalNumber(parts.next()), millis, hasReading, whole));
    }
    Counter counter =
        new Counter(
            baseline(at.get("counted")),
            baseline(at.get("first-low")),
            optionalNumber(at.get("second-low")));
    return new Entry(
        at.get("name").text().orElse(""),
        at.get("keys").text().orElse(""),
        new KeeperState(
            at.get("unit").text().orElse(""),
            whole(at.get("saved")),
            whole(at.get("read")),
            slices,
            counter,
            hold(at.get("hold"))));
  }

  private static @Nullable Hold hold(Cursor at) {
    if (!at.isSequence()) {
      return null;
    }
    Iterator<Cursor> parts = parts(at, 4);
    return new Hold(
        number(parts.next()), whole(parts.next()), whole(parts.next()), whole(parts.next()));
  }

  private static @Nullable Baseline baseline(Cursor at) {
    if (!at.isSequence()) {
      return null;
    }
    Iterator<Cursor> parts = parts(at, 3);
    return new Baseline(number(parts.next()), whole(parts.next()), whole(parts.next()));
  }

  private static Iterator<Cursor> parts(Cursor at, int count) {
    List<Cursor> items = at.items();
    if (items.size() < count) {
      throw new RefusedException("a list has fewer than " + count + " members");
    }
    return items.iterator();
  }

  // Not toString, whose result a BigDecimal would hold on to.
  private static String text(BigDecimal number) {
    return number.toPlainString();
  }

  private static @Nullable BigDecimal optionalNumber(Cursor at) {
    return at.text().isPresent() ? number(at) : null;
  }

  private static BigDecimal number(Cursor at) {
    try {
      return Digits.parse(at.text().orElse(""));
    } catch (NumberFormatException e) {
      throw new RefusedException("a number is missing or malformed");
    }
  }

  private static long whole(Cursor at) {
    try {
      return Long.parseLong(at.text().orElse(""));
    } catch (NumberFormatException e) {
      throw new RefusedException("a whole number is missing or malformed");
    }
  }

  private static boolean isTrue(Cursor at) {
    return at.text().filter("true"::equals).isPresent();
  }

  private static long checksum(Stream<String> text) {
    CRC32 checksum = new CRC32();
    text.forEach(part -> checksum.update(part.getBytes(UTF_8)));
    return checksum.getValue();
  }
}
