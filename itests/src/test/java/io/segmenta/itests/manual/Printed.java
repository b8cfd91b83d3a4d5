package io.segmenta.itests.manual;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares real output with what a page prints, where {@code ...} stands for anything. */
public final class Printed {
  private static final ObjectMapper JSON = new ObjectMapper();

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

  /** Parses JSON. */
  public static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new AssertionError("not JSON: " + text, e);
    }
  }

  private static String lineRegex(String line) {
    return Stream.of(line.split("\\.\\.\\.|…", -1)).map(Pattern::quote).collect(joining(".*"));
  }
}
