package io.segmenta.support.edit;

import static java.util.stream.Collectors.joining;

import io.segmenta.support.tree.Node;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes YAML as the manual does: short entries on one line, and quotes only where they matter. */
public final class YamlWriter {
  // With its key and indentation, an entry this long still fits a line of 120.
  private static final int ONE_LINE = 90;
  private static final Pattern PLAIN =
      Pattern.compile("[\\p{L}_/][\\p{L}\\w/.+:-]*+(?<!:)|[0-9]+(ms|s|m|h|d)");
  // Includes the keywords of YAML 1.1, since other programs read the file.
  private static final Pattern KEYWORD = Pattern.compile("(?i)null|true|false|yes|no|on|off|y|n");

  private final int indent;

  public YamlWriter(int indent) {
    this.indent = indent;
  }

  /** Returns the lines of a key and its value. */
  String entry(String key, Node value, int column) {
    String head = " ".repeat(column) + text(key, false) + ":";
    return (column > 0 && fitsOneLine(value)) || !hasParts(value)
        ? (head + " " + inline(value, false)).stripTrailing() + "\n"
        : head + "\n" + block(value, column + indent);
  }

  /** Returns the lines of a list's item. */
  String item(Node value, int column) {
    String dash = " ".repeat(column) + "- ";
    return hasParts(value)
        ? dash + block(value, dash.length()).stripLeading()
        : dash + inline(value, false) + "\n";
  }

  /** Returns the lines of what a mapping or list holds, beneath a key in this column. */
  String beneath(Node value, int column) {
    return block(value, column + indent);
  }

  public String block(Node value, int column) {
    return value instanceof Node.Sequence list
        ? list.items().stream().map(item -> item(item, column)).collect(joining())
        : Trees.entries(value).entrySet().stream()
            .map(entry -> entry(entry.getKey(), entry.getValue().value(), column))
            .collect(joining());
  }

  /** Tells whether a value is short, and holds only scalars. A display's keys get a line each. */
  static boolean fitsOneLine(Node value) {
    List<Node> parts =
        value instanceof Node.Sequence list
            ? list.items()
            : Trees.entries(value).values().stream().map(Node.Entry::value).toList();
    return parts.isEmpty()
        || (parts.stream().allMatch(Node.Scalar.class::isInstance)
            && !Trees.entries(value).containsKey("chip")
            && inline(value, false).length() <= ONE_LINE);
  }

  /** Returns a value on one line. */
  static String inline(Node value, boolean inBrackets) {
    if (value instanceof Node.Scalar scalar) {
      return switch (scalar.kind()) {
        case STRING -> text(scalar.text(), inBrackets);
        case NULL -> "null";
        default -> scalar.text();
      };
    }
    if (value instanceof Node.Sequence list) {
      return list.items().stream().map(item -> inline(item, true)).collect(joining(", ", "[", "]"));
    }
    return Trees.entries(value).entrySet().stream()
        .map(YamlWriter::pair)
        .collect(joining(", ", "{", "}"));
  }

  static String pair(Map.Entry<String, Node.Entry> entry) {
    return text(entry.getKey(), true) + ": " + inline(entry.getValue().value(), true);
  }

  static String text(String text, boolean inBrackets) {
    boolean plain =
        PLAIN.matcher(text).matches()
            && !KEYWORD.matcher(text).matches()
            && !(inBrackets && text.contains(":"));
    return plain
        ? text
        : text.codePoints().mapToObj(YamlWriter::escaped).collect(joining("", "\"", "\""));
  }

  private static boolean hasParts(Node value) {
    return !(value instanceof Node.Scalar) && !Trees.isEmpty(value);
  }

  private static String escaped(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.SPACE_SEPARATOR,
          Character.SURROGATE,
          Character.UNASSIGNED ->
          c == ' ' ? " " : (c > 0xFFFF ? "\\U%08x" : "\\u%04x").formatted(c);
      default -> (c == '"' || c == '\\' ? "\\" : "") + Character.toString(c);
    };
  }
}
