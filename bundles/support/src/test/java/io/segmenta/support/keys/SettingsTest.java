package io.segmenta.support.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.segmenta.support.tree.Cursor;
import io.segmenta.support.yaml.Yaml;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private static final Key<String> NAME = Keys.identifier("name", "").mandatory();
  private static final Key.Defaulted<Duration> FOR = Keys.duration("for", "").orElse("5s");
  private static final Key<List<Integer>> LINES = Keys.whole("lines", 0, 9, "").oneOrMore();
  private static final Shape.Section SECTION = Shape.Section.of(NAME, FOR, LINES);

  @Test
  void theDefaultThatUsersAreToldIsTheOneThatApplies() {
    assertThat(FOR.fallback()).isEqualTo("5s");
    assertThat(read("name: a").get(FOR)).isEqualTo(Duration.ofSeconds(5));
    assertThat(read("FOR: 2m").get(FOR)).isEqualTo(Duration.ofMinutes(2));
    assertThatIllegalArgumentException().isThrownBy(() -> Keys.duration("for", "").orElse("soon"));
  }

  @Test
  void aListKeyTakesASingleValueToo() {
    assertThat(read("lines: 3").find(LINES)).contains(List.of(3));
    assertThat(read("lines: [3, 4]").find(LINES)).contains(List.of(3, 4));
    assertThat(read("name: a").find(LINES)).isEmpty();
  }

  @Test
  void onePassFindsEveryFaultAtItsLine() {
    Settings settings = read("for: soon\nlines: 10\nfro: 1s");
    settings.get(FOR);
    settings.find(LINES);
    settings.find(NAME);
    settings.need(List.of(NAME), List.of(LINES));
    assertThat(settings.at(NAME).faults().stream().map(it -> it.line() + " " + it.cause()))
        .satisfiesExactly(
            it -> assertThat(it).startsWith("3 unknown key 'fro'"),
            it -> assertThat(it).startsWith("1 'for': 'soon' is not a duration"),
            it -> assertThat(it).startsWith("2 'lines' must be a whole number from 0 to 9"),
            it -> assertThat(it).isEqualTo("1 'name' is missing"),
            it -> assertThat(it).isEqualTo("2 'lines' needs a 'name' beside it"));
  }

  private static Settings read(String yaml) {
    return Settings.of(Cursor.root(Yaml.parse(yaml)), SECTION);
  }
}
