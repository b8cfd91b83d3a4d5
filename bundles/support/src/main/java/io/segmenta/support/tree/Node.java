package io.segmenta.support.tree;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A piece of a JSON or YAML document. Scalars keep their characters, so 1.50 stays 1.50. */
public sealed interface Node {
  /** Returns the line on which it starts, from 1. */
  int line();

  /** What a scalar's characters stand for. */
  enum Kind {
    STRING,
    /** Written as JSON writes numbers. YAML's {@code 0x70} and {@code 007} are strings. */
    NUMBER,
    BOOLEAN,
    NULL
  }

  /** A single value. */
  record Scalar(Kind kind, String text, int line) implements Node {}

  /** A list. */
  record Sequence(List<Node> items, int line) implements Node {}

  /** Keys and their values, in the document's order. */
  record Mapping(Map<String, Entry> entries, int line) implements Node {}

  /**
   * A mapping's value, with the line of its key.
   *
   * @param earlier the previous entry of this key, if the JSON repeats it
   */
  record Entry(Node value, int keyLine, @Nullable Entry earlier) {
    public Entry(Node value, int keyLine) {
      this(value, keyLine, null);
    }
  }
}
