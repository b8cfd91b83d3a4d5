package io.segmenta.core.value.keep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.follow.Delivery;
import io.segmenta.api.follow.Retention;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.ProblemList;
import io.segmenta.core.value.ValueSnapshot;
import io.segmenta.core.value.Values;
import io.segmenta.core.value.ValuesHost;
import io.segmenta.core.value.definition.NamedValues;
import io.segmenta.support.json.Json;
import io.segmenta.support.yaml.Yaml;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When the values have the disk written, be it for the kept ones or for the ages of messages. */
class KeptWritesTest implements ValuesHost, Problems {
  private static final String METER =
      """
      total: {topic: t, path: /0, unit: kWh, max-step: 5000, stale-after: 5m}
      power: {topic: t, path: /1, unit: W, stale-after: 5m}
      today: {from: total, keep: increase, per: day, zone: UTC}
      yesterday: {from: total, keep: increase, per: day, zone: UTC, previous: true}
      demand: {from: power, keep: mean, over: 15m}
      peak: {from: demand, keep: max, per: month, zone: UTC}
      trend: {from: power, keep: change, over: 1h}
      """;

  private final LateTime time = new LateTime("2026-03-09T22:45:30Z");
  private final List<Instant> writes = new ArrayList<>();
  private KeptStore store;
  private Values values;

  @BeforeEach
  void start(@TempDir Path folder) {
    store =
        new KeptStore(
            Optional.of(folder.resolve("kept.jsonl")),
            time,
            write -> {
              writes.add(time.wall());
              write.run();
            },
            this,
            new ProblemList());
    values = new Values(ValueSnapshot.EMPTY, time, this);
    store.track(values::kept);
    values.name(NamedValues.read(Json.write(Yaml.parse(METER))));
  }

  private void readAndWaitASecond(int total) {
    byte[] payload = "[%d, %d]".formatted(total, total % 977).getBytes(UTF_8);
    values.deliver(
        List.of(new Delivery("t", Set.of("t"), payload, Retention.RETAINED, Duration.ZERO)));
    time.runTimers();
    time.pass(1000);
    time.runTimers();
  }

  @Test
  void oneReadingASecondCostsAtMost200ADay() {
    int hours = Integer.getInteger("hours", 2);
    for (int second = 1; second <= hours * 3600; second++) {
      readAndWaitASecond(second);
    }
    System.out.println(writes.size() + " writes in " + hours + " hours");
    assertThat(writes)
        .hasSizeLessThanOrEqualTo(200 * hours / 24)
        .startsWith(Instant.parse("2026-03-09T22:45:30Z"))
        .contains(Instant.parse("2026-03-10T00:00:00Z"));
    for (int i = 1; i < writes.size(); i++) {
      assertThat(Duration.between(writes.get(i - 1), writes.get(i)))
          .isLessThanOrEqualTo(Duration.ofSeconds(601));
    }
  }

  @Test
  void aMeterThatSeemsReplacedAllTheTimeDoesNotWearTheDiskOut() {
    for (int second = 0; second < 3600; second++) {
      readAndWaitASecond(100_000 - 10 * (second / 3) + second % 3);
    }
    assertThat(writes).hasSizeBetween(7, 12);
  }

  @Override
  public void report(Problem problem) {
    throw new AssertionError(problem.message());
  }

  @Override
  public List<Problem> recent() {
    return List.of();
  }

  @Override
  public void save(boolean atOnce) {
    writes.add(time.wall());
  }

  @Override
  public void saveKept(Keeper.SaveUrgency urgency) {
    store.changed(urgency);
  }
}
