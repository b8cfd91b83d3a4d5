package io.segmenta.support.yaml;

import io.segmenta.api.input.Fault;
import io.segmenta.support.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/**
 * Rewords the parser's errors for users. Its own message quotes the line, which may hold a
 * password, so these repeat a key but never a value.
 */
final class SyntaxFaults {
  private static final String INVALID = "not valid YAML: ";
  private static final Pattern RESERVED = Pattern.compile("found character '([%@`])'.*");
  private static final Pattern NO_SPACE = Pattern.compile("[ -]*+([\\w-]{1,40}+):(?!//|.*: )\\S.*");

  private SyntaxFaults() {}

  static Fault of(MarkedYamlEngineException e, String text) {
    List<String> lines = text.lines().toList();
    int line = lineOf(e, lines.size());
    String problem = Words.oneLine(String.valueOf(e.getProblem()));
    if (problem.contains("(TAB)")) {
      return new Fault(line, "YAML is indented with spaces, not tabs");
    }
    String context =
        e.getContext() == null || e.getContext().isEmpty() ? "" : ", " + e.getContext();
    return (lines.isEmpty() ? Optional.<Fault>empty() : commonMistake(problem, lines, line))
        .orElse(new Fault(line, INVALID + problem + context));
  }

  private static Optional<Fault> commonMistake(String problem, List<String> lines, int line) {
    Matcher reserved = RESERVED.matcher(problem);
    if (reserved.matches()) {
      return Optional.of(
          new Fault(line, INVALID + needsQuotes(reserved.group(1), lines.get(line - 1))));
    }
    if (problem.endsWith("but got {") && lines.get(line - 1).contains("${")) {
      return Optional.of(
          new Fault(line, INVALID + "inside brackets, a value with ${NAME} in it needs quotes"));
    }
    if (problem.contains("could not find expected ':'")) {
      return missingSpace(lines, line);
    }
    if (problem.contains("mapping values are not allowed")) {
      int above = lineAbove(lines, line);
      boolean deeper = indent(lines.get(line - 1)) > indent(lines.get(above - 1));
      String cause =
          deeper
              ? "this line is indented further than line %d, but the key there already has a value"
                  .formatted(above)
              : "a value that holds a colon and a space needs quotes, and each key its own line";
      return missingSpace(lines, above).or(() -> Optional.of(new Fault(line, INVALID + cause)));
    }
    return Optional.of(
            new Fault(line, INVALID + "this line's indentation does not match the keys above it"))
        .filter(fault -> problem.matches("expected <block end>, but found '<block .* start>'"));
  }

  private static String needsQuotes(String character, String line) {
    Matcher entry =
        Pattern.compile("([\\w-]{1,40}+): +" + character + "( *+(?:[,}#]|$))?").matcher(line);
    String example =
        entry.find()
            ? ", as in %s: \"%s%s\""
                .formatted(entry.group(1), character, entry.group(2) == null ? "..." : "")
            : "";
    return "a value that starts with " + character + " needs quotes" + example;
  }

  private static Optional<Fault> missingSpace(List<String> lines, int line) {
    return Optional.of(NO_SPACE.matcher(lines.get(line - 1)))
        .filter(Matcher::matches)
        .map(
            key ->
                new Fault(
                    line,
                    INVALID + "put a space after the colon: write " + key.group(1) + ": ..."));
  }

  private static int lineAbove(List<String> lines, int line) {
    int above = line - 1;
    while (above > 0 && lines.get(above - 1).matches("\\s*(#.*)?")) {
      above--;
    }
    return above == 0 ? line : above;
  }

  private static int indent(String line) {
    return (int) line.chars().takeWhile(c -> c == ' ' || c == '-').count();
  }

  // An unclosed bracket or quote is noticed later, but must be fixed where it was opened.
  private static int lineOf(MarkedYamlEngineException e, int lines) {
    boolean unclosed = String.valueOf(e.getContext()).matches(".*(flow|quoted|simple key).*");
    Optional<Mark> mark = unclosed ? e.getContextMark().or(e::getProblemMark) : e.getProblemMark();
    return Math.min(Math.max(1, lines), mark.map(at -> at.getLine() + 1).orElse(1));
  }
}
