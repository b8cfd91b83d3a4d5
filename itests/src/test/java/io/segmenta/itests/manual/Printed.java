package io.segmenta.itests.manual;

import static io.segmenta.itests.harness.TestJson.json;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares real output with what a page prints, where {@code ...} stands for anything. */
public final class Printed {

  private Printed() {}

  /** Fails unless the text is as printed. A line of dots stands for any number of lines. */
  public static void assertText(String actual, String printed) {
    String regex =
        printed
            .lines()
            .map(line -> line.strip().equals("...") ? "(?:.*\n)*" : lineRegex(line) + "\n")
            .collect(joining());
    assertThat(actual.matches(regex))
        .withFailMessage("The manual prints%n%s%nbut the output is%n%s", printed, actual)
        .isTrue();
  }

  /** Fails unless the JSON is as printed, but for white space. */
  public static void assertJson(String actual, String printed) {
    assertText(json(actual) + "\n", json(printed).toString());
  }

  private static String lineRegex(String line) {
    return Stream.of(line.split("\\.\\.\\.|…", -1)).map(Pattern::quote).collect(joining(".*"));
  }
}
