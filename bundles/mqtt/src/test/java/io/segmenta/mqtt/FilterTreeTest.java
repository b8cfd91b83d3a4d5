package io.segmenta.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.support.protocol.TopicFilters;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class FilterTreeTest {
  @Test
  void findsWhatMatchingEachFilterFinds() {
    Random random = new Random(1);
    FilterTree<String> tree = new FilterTree<>();
    Set<String> filters = new HashSet<>();
    for (int step = 0; step < 5_000; step++) {
      String filter =
          levels(random, "a", "b", "", "$SYS", "+") + (random.nextBoolean() ? "/#" : "");
      filter = step % 100 == 0 ? "#" : filter;
      if (filters.add(filter)) {
        tree.add(filter, filter);
      } else {
        filters.remove(filter);
        tree.remove(filter, filter);
      }
      String topic = levels(random, "a", "b", "", "$SYS");

      assertThat(tree.matching(topic))
          .as(topic)
          .containsExactlyInAnyOrderElementsOf(
              filters.stream().filter(f -> TopicFilters.matches(f, topic)).toList());
    }
  }

  private static String levels(Random random, String... names) {
    return random
        .ints(1 + random.nextInt(3), 0, names.length)
        .mapToObj(i -> names[i])
        .collect(Collectors.joining("/"));
  }
}
