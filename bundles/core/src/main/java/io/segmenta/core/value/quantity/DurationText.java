package io.segmenta.core.value.quantity;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads lengths of time such as 1h30m, 12m2s, PT90S, 1:30:00 and Tasmota's 2T01:30:00. */
public final class DurationText {
  private static final String PART = "(?:([0-9]{1,12}(?:\\.[0-9]{1,9})?) ?%s ?)?";
  private static final Pattern WITH_LETTERS =
      Pattern.compile(
          "(?i)(-?)"
              + PART.formatted("d")
              + PART.formatted("h")
              + PART.formatted("m(?:in)?(?!s)")
              + PART.formatted("s")
              + PART.formatted("ms"));
  private static final Pattern ISO =
      Pattern.compile(
          "(?i)(-?)P"
              + PART.formatted("D")
              + "(?:T"
              + PART.formatted("H")
              + PART.formatted("M")
              + PART.formatted("S")
              + ")?");
  private static final Pattern WITH_COLONS =
      Pattern.compile(
          "(-?)(?:([0-9]{1,6})T)?([0-9]{1,9}):([0-5][0-9]):([0-5][0-9](?:\\.[0-9]{1,9})?)");
  private static final List<String> SECONDS_IN_PART = List.of("86400", "3600", "60", "1", "0.001");

  private DurationText() {}

  /** Returns the seconds; empty if the text is not a length of time. */
  public static Optional<BigDecimal> seconds(String text) {
    return Stream.of(WITH_LETTERS, ISO, WITH_COLONS)
        .map(form -> form.matcher(text.strip()))
        .filter(Matcher::matches)
        .findFirst()
        .flatMap(DurationText::sum);
  }

  private static Optional<BigDecimal> sum(Matcher parts) {
    List<BigDecimal> seconds = new ArrayList<>();
    for (int group = 2; group <= parts.groupCount(); group++) {
      if (parts.group(group) != null) {
        seconds.add(
            new BigDecimal(parts.group(group))
                .multiply(new BigDecimal(SECONDS_IN_PART.get(group - 2))));
      }
    }
    return seconds.stream()
        .reduce(BigDecimal::add)
        .map(sum -> parts.group(1).isEmpty() ? sum : sum.negate());
  }
}
