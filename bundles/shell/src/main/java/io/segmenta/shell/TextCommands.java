package io.segmenta.shell;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.service.command.Descriptor;

/** The {@code echo} and {@code grep} commands, for Gogo's variables and pipes. */
public final class TextCommands {
  static final List<String> NAMES = List.of("echo", "grep");

  TextCommands() {}

  @Descriptor("print the arguments")
  public String echo(Object... words) {
    return Stream.of(words).map(String::valueOf).collect(Collectors.joining(" "));
  }

  @Descriptor("keep the lines of a pipe that match")
  public String grep(@Descriptor("a regular expression") String pattern) throws IOException {
    return new String(System.in.readAllBytes(), Charset.defaultCharset())
        .lines()
        .filter(Pattern.compile(pattern).asPredicate())
        .collect(Collectors.joining("\n"));
  }
}
