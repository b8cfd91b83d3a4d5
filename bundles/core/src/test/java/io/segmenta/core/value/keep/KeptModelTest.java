package io.segmenta.core.value.keep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.follow.Delivery;
import io.segmenta.api.follow.Retention;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.value.ValueStatus;
import io.segmenta.core.value.ValueSnapshot;
import io.segmenta.core.value.Values;
import io.segmenta.core.value.ValuesHost;
import io.segmenta.core.value.definition.NamedValues;
import io.segmenta.internal.values.KeptValues;
import io.segmenta.support.json.Json;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs every kind of {@code keep} for years of gaps, restarts, crashes, replays and jumps of the
 * clock, and compares it with a {@link Recomputation} from all the readings.
 */
class KeptModelTest implements ValuesHost {
  private static final long HOUR = Duration.ofHours(1).toMillis();
  private static final long STALE_AFTER = 40 * HOUR;
  private static final int STEPS = 1200;

  /** One kept value. It has a period, or else a window of some hours. */
  private record Kind(Statistic statistic, String per, boolean previous, int hours) {}

  private final LateTime time = new LateTime("2026-01-01T10:00:00Z");
  private final Map<String, Kind> kinds = new LinkedHashMap<>();
  private Random random;
  private ZoneId zone;
  private boolean stamped;
  private NamedValues named;
  private Values values;
  private Recomputation model = new Recomputation();
  private Recomputation modelOnDisk;
  private String disk;
  private boolean saveIsDue;
  private long staleAt;
  private double counter = 1000;
  private String retained;
  private int compared;

  @ParameterizedTest
  @CsvSource({"1, Europe/Berlin, false", "2, America/Santiago, true"})
  void agreesWithAPlainRecomputation(long seed, ZoneId local, boolean withStamps) {
    stamped = withStamps;
    random = new Random(seed + Long.getLong("seed", 0));
    zone = local;
    named = configuration();
    start(KeptSnapshot.EMPTY);
    read();
    save();
    for (int step = 0; step < STEPS; step++) {
      act();
      if (saveIsDue || random.nextInt(15) == 0) {
        save();
      }
      if (random.nextInt(20) == 0) {
        compare();
      }
    }
    assertThat(time.wall()).isAfter(Instant.parse("2028-01-01T00:00:00Z"));
    assertThat(compared).isGreaterThan(2000);
  }

  private NamedValues configuration() {
    for (Statistic statistic : Statistic.values()) {
      for (String per : List.of("1h", "day", "week", "month", "year")) {
        add(new Kind(statistic, per, false, 0));
        add(new Kind(statistic, per, true, 0));
      }
      add(new Kind(statistic, "ever", false, 0));
      add(new Kind(statistic, "", false, 30));
      add(new Kind(statistic, "", false, 31 * 24));
    }
    Map<String, Object> section = new LinkedHashMap<>();
    Map<String, Object> source =
        Json.object("topic", "t", "path", "/v", "unit", "W", "stale-after", "40h");
    if (stamped) {
      source.put("timestamp", "/t");
    }
    section.put("source", source);
    kinds.forEach(
        (name, kind) -> {
          Map<String, Object> keys =
              Json.object(
                  "from", "source", "keep", kind.statistic().name().toLowerCase(Locale.ROOT));
          keys.putAll(
              kind.hours() > 0
                  ? Json.object("over", kind.hours() + "h")
                  : Json.object(
                      "per", kind.per(), "previous", kind.previous(), "zone", zone.getId()));
          section.put(name, keys);
        });
    NamedValues read = NamedValues.read(Json.write(section));
    assertThat(read.faults()).isEmpty();
    return read;
  }

  private void add(Kind kind) {
    kinds.put("v" + kinds.size(), kind);
  }

  private void act() {
    int choice = random.nextInt(100);
    pass(random.nextLong(1000, choice < 2 ? 400 * HOUR : choice < 40 ? HOUR : 38 * HOUR));
    if (random.nextBoolean()) {
      time.runTimers();
    }
    switch (random.nextInt(60)) {
      case 0 -> restart(true);
      case 1 -> restart(false);
      case 2 -> skip(random.nextLong(5000, 30 * HOUR));
      case 3 -> {
        send(message("null"), Retention.RETAINED);
        model.lapse(time.millis);
      }
      case 4, 5 -> {
        if (retained != null) {
          send(retained, Retention.STORED);
        }
      }
      default -> read();
    }
    time.runTimers();
  }

  private void read() {
    int choice = random.nextInt(100);
    counter = choice == 0 ? random.nextInt(1, 500) : counter + random.nextInt(40) / 4.0;
    double number = choice == 1 ? 0 : choice == 2 ? -random.nextInt(1, 900) : counter;
    send(message(String.valueOf(number)), Retention.RETAINED);
    model.read(time.millis, number);
    staleAt = time.millis + STALE_AFTER;
  }

  private String message(String number) {
    return "{\"v\": %s, \"t\": %d}".formatted(number, time.millis);
  }

  private void send(String payload, Retention retention) {
    retained = payload;
    values.deliver(
        List.of(new Delivery("t", Set.of("t"), payload.getBytes(UTF_8), retention, Duration.ZERO)));
  }

  private void pass(long millis) {
    long end = time.millis + millis;
    model.pass(time.millis, Math.min(end, staleAt));
    if (staleAt <= end) {
      model.lapse(staleAt);
    }
    time.pass(millis);
  }

  private void skip(long millis) {
    time.millis += millis;
    // An age goes by the system clock only if the reading has a stamp.
    staleAt += stamped ? 0 : millis;
    if (staleAt <= time.millis) {
      model.lapse(time.millis - millis);
    }
    values.checkClock();
  }

  private void restart(boolean clean) {
    if (clean) {
      save();
    }
    model = modelOnDisk.copy();
    time.dropTimers();
    time.pass(random.nextLong(1000, random.nextBoolean() ? HOUR : 60 * HOUR));
    retained = null;
    start(KeptFormat.read(disk, false, time.nanos()));
  }

  private void start(KeptSnapshot kept) {
    values = new Values(ValueSnapshot.EMPTY, time, this);
    values.resume(kept);
    values.name(named);
  }

  private void save() {
    disk = KeptFormat.write(values.kept(), time.nanos());
    modelOnDisk = model.copy();
    modelOnDisk.lapse(time.millis);
    saveIsDue = false;
  }

  private void compare() {
    Recomputation recent = model.since(time.millis - 100 * 24 * HOUR);
    Map<String, KeptValues.Coverage> coverages = values.coverages();
    for (ValueStatus status : values.statuses()) {
      Kind kind = kinds.get(status.name());
      if (kind == null) {
        continue;
      }
      String place = kind + " at " + time.wall().atZone(zone);
      long start = kind.hours() > 0 ? time.millis - kind.hours() * HOUR : start(kind, time.millis);
      long from = kind.previous() ? start(kind, start - 1) : start;
      long to = kind.previous() ? start : time.millis + 1;
      if (!model.hasValue() || (kind.previous() && !model.hasReading(from, to))) {
        assertThat(status.number()).as(place).isEmpty();
        continue;
      }
      Recomputation all = from > time.millis - 70 * 24 * HOUR ? recent : model;
      long slack = kind.hours() * HOUR / 60;
      DoubleSummaryStatistics allowed =
          all.turningPoints(from - slack, from + slack).stream()
              .mapToDouble(edge -> all.of(kind.statistic(), edge, to, slack > 0))
              .summaryStatistics();
      double rounding = 1e-9 * Math.max(1, Math.abs(allowed.getMax()));
      assertThat(status.number().map(BigDecimal::doubleValue).orElse(Double.NaN))
          .as(place)
          .isBetween(allowed.getMin() - rounding, allowed.getMax() + rounding);
      if (!kind.statistic().isDifference() && !kind.per().equals("ever")) {
        assertThat(coverages.get(status.name()).whole())
            .as("whole: %s", place)
            .isEqualTo(all.hadValueAllTheTime(from, Math.min(to, time.millis)));
      }
      compared++;
    }
  }

  private long start(Kind kind, long millis) {
    ZonedDateTime local = Instant.ofEpochMilli(millis).atZone(zone);
    LocalDate date = local.toLocalDate();
    ZonedDateTime start =
        switch (kind.per()) {
          case "1h" -> local.truncatedTo(ChronoUnit.HOURS);
          case "day" -> date.atStartOfDay(zone);
          case "week" -> date.with(DayOfWeek.MONDAY).atStartOfDay(zone);
          case "month" -> date.withDayOfMonth(1).atStartOfDay(zone);
          case "year" -> date.withDayOfYear(1).atStartOfDay(zone);
          default -> Instant.EPOCH.atZone(zone);
        };
    return start.toInstant().toEpochMilli();
  }

  @Override
  public void report(Problem problem) {
    throw new AssertionError(problem.message());
  }

  @Override
  public void save(boolean atOnce) {
    // The ages of messages are lost at each restart here.
  }

  @Override
  public void saveKept(Keeper.SaveUrgency urgency) {
    // Not at each chance, so that crashes also lose the turn of a period.
    saveIsDue |= urgency == Keeper.SaveUrgency.NEW_BASELINE;
  }
}
