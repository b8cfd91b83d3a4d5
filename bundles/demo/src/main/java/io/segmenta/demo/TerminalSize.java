package io.segmenta.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The size of a terminal, in characters. */
record TerminalSize(int rows, int columns) {
  private static final Pattern ANSWER = Pattern.compile("([1-9]\\d{0,3}) ([1-9]\\d{0,3})\\s*");

  /** Measures standard output, unless it is no terminal that takes escape codes. */
  static Optional<TerminalSize> measure() {
    if (System.getenv().getOrDefault("TERM", "dumb").equals("dumb")) {
      return Optional.empty();
    }
    // Java cannot ask by itself, and System.console() does not tell a pipe on every version.
    ProcessBuilder stty =
        new ProcessBuilder("sh", "-c", "stty size <&1 >&2")
            .redirectOutput(ProcessBuilder.Redirect.INHERIT);
    try (InputStream answer = stty.start().getErrorStream()) {
      Matcher size = ANSWER.matcher(new String(answer.readAllBytes(), UTF_8));
      return size.matches()
          ? Optional.of(
              new TerminalSize(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2))))
          : Optional.empty();
    } catch (IOException noShell) {
      return Optional.empty();
    }
  }
}
