package io.segmenta.core.value.keep;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodTest {
  @ParameterizedTest
  @CsvSource({
    "day, Europe/Berlin, 2026-03-29T12:00+02:00, 2026-03-29T00:00+01:00, PT23H",
    "day, Europe/Berlin, 2026-10-25T02:30+01:00, 2026-10-25T00:00+02:00, PT25H",
    "24h, Europe/Berlin, 2026-10-25T23:59+01:00, 2026-10-25T00:00+02:00, PT25H",
    "day, America/Havana, 2026-11-01T00:30-05:00, 2026-11-01T00:00-04:00, PT25H",
    "day, America/Havana, 2026-03-08T01:30-04:00, 2026-03-08T01:00-04:00, PT23H",
    "15m, Europe/Berlin, 2026-10-25T02:50+02:00, 2026-10-25T02:45+02:00, PT15M",
    "1h, Europe/Berlin, 2026-10-25T02:50+01:00, 2026-10-25T02:00+01:00, PT1H",
    "6h, Europe/Berlin, 2026-10-25T02:50+01:00, 2026-10-25T00:00+02:00, PT7H",
    "1h, Asia/Kathmandu, 2026-05-05T10:20+05:45, 2026-05-05T10:00+05:45, PT1H",
    "week, UTC, 2026-03-08T23:59Z, 2026-03-02T00:00Z, P7D",
    "Month, UTC, 2028-02-29T12:00Z, 2028-02-01T00:00Z, P29D",
    "year, Pacific/Auckland, 2026-12-31T11:30Z, 2027-01-01T00:00+13:00, P365D"
  })
  void followsTheLocalCalendar(
      String per, ZoneId zone, OffsetDateTime time, OffsetDateTime start, Duration length) {
    Period period = Period.parse(per, Optional.of(zone));
    long found = period.sliceStart(time.toInstant().toEpochMilli());

    assertThat(Instant.ofEpochMilli(found)).isEqualTo(start.toInstant());
    assertThat(Duration.ofMillis(period.sliceEnd(found) - found)).isEqualTo(length);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Europe/Berlin", "America/Havana", "America/Santiago", "Australia/Lord_Howe"})
  void periodsLeaveNoTimeOutAroundAChangeOfTheClocks(ZoneId zone) {
    Random random = new Random(1);
    Instant change = Instant.parse("2026-01-01T00:00:00Z");
    for (int i = 0; i < 2; i++) {
      change = zone.getRules().nextTransition(change).getInstant();
      for (String per : List.of("10m", "40m", "45m", "1h", "90m", "2h", "8h", "day", "week")) {
        Period period = Period.parse(per, Optional.of(zone));
        for (int tries = 0; tries < 100; tries++) {
          long time = change.toEpochMilli() + random.nextInt(-10_000_000, 10_000_000);
          long start = period.sliceStart(time);
          long end = period.sliceEnd(start);

          assertThat(time).as(per).isBetween(start, end - 1);
          assertThat(period.sliceStart(end - 1)).as(per).isEqualTo(start);
          assertThat(period.sliceStart(end)).as(per).isEqualTo(end);
        }
      }
    }
  }
}
