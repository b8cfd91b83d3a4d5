package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.follow.Delivery;
import io.segmenta.api.follow.Retention;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A wildcard over very many retained topics. The manual's limit is 20,000. */
class FullMemoryTest extends WithStateFile {
  private static final String FOLLOWS =
      "{fields: {main: {topic: s/+, stale-after: 1m}}, icons: {wifi: {topic: w, stale-after: 1h}}}";

  @ParameterizedTest
  @ValueSource(ints = {6_000, 21_000})
  void noDeadReadingIsFreshAfterAReconnectOrARestart(int topics) {
    rig.configure(FOLLOWS);
    fetch(topics);
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    rig.advance("2m");

    fetch(topics);
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
    assertThat(rig.messages().stream().filter(it -> it.contains("'s/+'") && it.contains("20,000")))
        .hasSize(topics > 20_000 ? 1 : 0);

    restart();
    rig.configure(FOLLOWS);
    fetch(topics);
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
    rig.deliver("s/+", "s/0", Retention.RETAINED, Duration.ZERO, "7");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void theTopicsOfOtherFiltersKeepTheirAge() {
    rig.configure(FOLLOWS);
    rig.deliver("w", Retention.RETAINED, "on");
    rig.advance("58m");
    fetch(21_000);
    rig.advance("1m");

    restart();
    rig.configure(FOLLOWS);
    rig.deliver("w", Retention.STORED, "on");

    assertThat(rig.glass()).isEqualTo(Rig.DASHES.with(Rig.pins(8, 0)));
    rig.advance("1m");
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aFurtherWildcardMakesNoForgottenReadingFresh() {
    rig.configure(FOLLOWS);
    fetch(21_000);
    rig.advance("2m");
    rig.configure(FOLLOWS.replace("topic: w", "topic: 's/#'"));

    fetch(21_000, Set.of("s/+", "s/#"));

    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @ParameterizedTest
  @CsvSource({"s/#, false", "s/#, true", "s/0, false", "s/0, true"})
  void aForgottenReadingIsNotFreshUnderAnotherFilter(String filter, boolean restart) {
    rig.configure(FOLLOWS);
    fetch(1);
    rig.advance("1s");
    fetch(20_001);
    rig.advance("2m");
    if (restart) {
      restart();
    }
    rig.configure(FOLLOWS.replace("s/+", "'" + filter + "'"));

    fetch(1, Set.of(filter));
    rig.deliver("w", Retention.STORED, "on");

    assertThat(rig.glass()).isEqualTo(Rig.DASHES.with(Rig.pins(8, 0)));
  }

  private void fetch(int topics) {
    fetch(topics, Set.of("s/+"));
  }

  private void fetch(int topics, Set<String> filters) {
    byte[] seven = "7".getBytes(StandardCharsets.UTF_8);
    for (int i = 0; i < topics; i++) {
      rig.engine.values.deliver(
          List.of(new Delivery("s/" + i, filters, seven, Retention.STORED, Duration.ZERO)));
    }
    rig.settle();
  }
}
