package io.segmenta.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.follow.Retention;
import io.segmenta.support.text.Durations;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs {@code value-stories.txt}, in which formulas, payloads and kept values meet. */
class ValueStoriesTest extends WithKeptValues {
  private String values = "{}";
  private String display = "{}";

  static Stream<Named<List<String>>> stories() throws IOException {
    try (InputStream file = ValueStoriesTest.class.getResourceAsStream("value-stories.txt")) {
      return Stream.of(new String(file.readAllBytes(), UTF_8).split("\n\n", -1))
          .skip(1)
          .map(story -> story.lines().toList())
          .map(lines -> Named.of(lines.get(0), lines.subList(1, lines.size())));
    }
  }

  @ParameterizedTest
  @MethodSource("stories")
  void endsAsTold(List<String> lines) {
    for (String line : lines) {
      for (String step : line.split("; ", -1)) {
        String[] words = (step + " ").split(" ", 2);
        take(words[0], words[1].strip(), line);
      }
    }
  }

  private void take(String verb, String rest, String line) {
    String[] words = rest.split(" ", 2);
    switch (verb) {
      case "values" -> {
        values = "{" + rest + "}";
        name(values);
      }
      case "display" -> {
        display = "{" + rest + "}";
        rig.configure(display);
      }
      case "field" -> take("display", "fields: {main: {" + rest + "}}", line);
      case "send" -> rig.deliver(words[0], Retention.PLAIN, words[1]);
      case "retain" -> rig.deliver(words[0], Retention.RETAINED, words[1]);
      case "replay" -> rig.deliver(words[0], Retention.STORED, words[1]);
      case "wait" -> rig.advance(rest);
      case "clock" -> time.setWall(rest);
      case "restart" -> restartAfter(rest);
      case "shows" -> assertThat(rig.shown().strip()).as(line).isEqualTo(rest);
      case "is" -> assertThat(value(words[0])).as(line).isEqualTo(words[1]);
      case "reason" -> assertThat(reason(words[0])).as(line).contains(words[1]);
      case "contrast" -> assertThat(contrast()).as(line).isEqualTo(Long.parseLong(rest));
      default -> throw new IllegalArgumentException(line);
    }
  }

  private String reason(String place) {
    return rig.binder.displays().get(0).reasons().get(place);
  }

  private long contrast() {
    return Math.round(rig.binder.displays().get(0).state().contrast().orElseThrow());
  }

  private void restartAfter(String pause) {
    stop();
    time.advance(Durations.parse(pause), () -> {});
    start();
    name(values);
    rig.configure(display);
  }
}
