package io.segmenta.core.value;

import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import java.time.Duration;
import java.time.ZoneId;
import java.util.concurrent.TimeUnit;

/**
 * Notices that the system clock has jumped or has got another time zone, which nothing announces.
 */
final class ClockWatch {
  /** A smaller step of the system time is not worth working every value out again. */
  private static final Duration NOTICEABLE_JUMP = Duration.ofMillis(500);

  /** Looking for the zone reads files, which is too slow for each message. */
  private static final Duration ZONE_CHECK = Duration.ofSeconds(2);

  private final Time time;
  private Moment lastCheck;
  private ZoneId zone;
  private long zoneSeenAt;

  ClockWatch(Time time) {
    this.time = time;
    lastCheck = time.now();
    zone = time.zone();
    zoneSeenAt = lastCheck.nanos();
  }

  /** Tells whether the clock has jumped since the last call. */
  boolean hasJumped(Moment now) {
    long byWall = now.wall().toEpochMilli() - lastCheck.wall().toEpochMilli();
    long truly = TimeUnit.NANOSECONDS.toMillis(now.nanos() - lastCheck.nanos());
    lastCheck = now;
    return Math.abs(byWall - truly) > NOTICEABLE_JUMP.toMillis();
  }

  /** Tells whether the zone has changed since the last look. */
  boolean hasNewZone(Moment now) {
    ZoneId before = zone;
    if (now.nanos() - zoneSeenAt >= ZONE_CHECK.toNanos()) {
      zone = time.zone();
      zoneSeenAt = now.nanos();
    }
    return !zone.equals(before);
  }
}
