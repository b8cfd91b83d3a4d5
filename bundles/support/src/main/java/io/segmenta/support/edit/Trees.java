package io.segmenta.support.edit;

import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Node;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Builds, changes and compares trees. Paths match keys in any letter case, as readers do. */
public final class Trees {
  // A double holds any 15 digits.
  private static final int DOUBLE_DIGITS = 15;

  private Trees() {}

  /** Returns a scalar that stays text, whatever it looks like. */
  public static Node text(String text) {
    return new Node.Scalar(Node.Kind.STRING, text, 1);
  }

  /** Returns what is at this path of keys. */
  public static Optional<Node> at(Node tree, List<String> path) {
    return path.isEmpty()
        ? Optional.of(tree)
        : child(tree, written(tree, path.get(0)))
            .flatMap(below -> at(below, path.subList(1, path.size())));
  }

  /** Turns into text each number that a browser would round or write with an exponent. */
  public static Node forBrowser(Node node) {
    if (node instanceof Node.Scalar scalar) {
      return scalar.kind() == Node.Kind.NUMBER && (!fitsDouble(scalar) || isTiny(scalar))
          ? text(scalar.text())
          : node;
    }
    return mapChildren(node, (key, child) -> forBrowser(child));
  }

  /** Returns a copy with each child replaced, given its key or position. */
  public static Node mapChildren(Node node, BiFunction<String, Node, Node> change) {
    if (node instanceof Node.Sequence list) {
      return new Node.Sequence(
          IntStream.range(0, list.items().size())
              .mapToObj(i -> change.apply(String.valueOf(i), list.items().get(i)))
              .toList(),
          node.line());
    }
    Map<String, Node.Entry> entries = new LinkedHashMap<>(entries(node));
    entries.replaceAll((key, it) -> new Node.Entry(change.apply(key, it.value()), it.keyLine()));
    return node instanceof Node.Mapping ? new Node.Mapping(entries, node.line()) : node;
  }

  /** Returns a copy with a value at this path, and with the mappings that lead to it. */
  public static Node with(Node tree, List<String> path, Node value) {
    if (path.isEmpty()) {
      return value;
    }
    Map<String, Node.Entry> entries = new LinkedHashMap<>(entries(tree));
    String key = written(tree, path.get(0));
    Node below = child(tree, key).orElse(new Node.Mapping(Map.of(), 1));
    entries.put(key, new Node.Entry(with(below, path.subList(1, path.size()), value), 1));
    return new Node.Mapping(entries, tree.line());
  }

  /** Returns a copy without whatever is at this path. */
  public static Node without(Node tree, List<String> path) {
    String key = written(tree, path.get(0));
    Optional<Node> below = child(tree, key);
    if (below.isEmpty()) {
      return tree;
    }
    if (path.size() > 1) {
      return with(tree, List.of(key), without(below.get(), path.subList(1, path.size())));
    }
    Map<String, Node.Entry> entries = new LinkedHashMap<>(entries(tree));
    entries.remove(key);
    return new Node.Mapping(entries, tree.line());
  }

  /** Returns a mapping's entries; none for anything else. */
  public static Map<String, Node.Entry> entries(Node node) {
    return node instanceof Node.Mapping mapping ? mapping.entries() : Map.of();
  }

  /** Compares two trees, ignoring the order of keys and the style of quotes. */
  public static boolean same(Node one, Node other) {
    if (isEmpty(one) || isEmpty(other)) {
      return isEmpty(one) && isEmpty(other);
    }
    if (one instanceof Node.Scalar a && other instanceof Node.Scalar b) {
      return a.kind() == b.kind() && (a.text().equals(b.text()) || hasSameValue(a, b));
    }
    if (one instanceof Node.Sequence a && other instanceof Node.Sequence b) {
      return a.items().size() == b.items().size()
          && IntStream.range(0, a.items().size())
              .allMatch(i -> same(a.items().get(i), b.items().get(i)));
    }
    return one instanceof Node.Mapping a
        && other instanceof Node.Mapping b
        && a.entries().keySet().equals(b.entries().keySet())
        && a.entries().entrySet().stream()
            .allMatch(e -> same(e.getValue().value(), child(b, e.getKey()).orElseThrow()));
  }

  /** Tells whether this is null, or a list or mapping that holds nothing. */
  public static boolean isEmpty(Node node) {
    if (node instanceof Node.Scalar scalar) {
      return scalar.kind() == Node.Kind.NULL;
    }
    return node instanceof Node.Sequence list ? list.items().isEmpty() : entries(node).isEmpty();
  }

  /** Returns the value of exactly this key. */
  public static Optional<Node> child(Node node, String key) {
    return Optional.ofNullable(entries(node).get(key)).map(Node.Entry::value);
  }

  // A number that has been through a browser comes back as a double: 5.0 as 5.
  private static boolean hasSameValue(Node.Scalar one, Node.Scalar other) {
    return switch (one.kind()) {
      case NUMBER ->
          fitsDouble(one)
              && fitsDouble(other)
              && new BigDecimal(one.text()).compareTo(new BigDecimal(other.text())) == 0;
      case BOOLEAN -> one.text().equalsIgnoreCase(other.text());
      default -> false;
    };
  }

  private static boolean fitsDouble(Node.Scalar number) {
    return number.text().length() <= DOUBLE_DIGITS && number.text().matches("[-0-9.]+");
  }

  // A browser writes a number below a millionth with an exponent: 0.0000001 as 1e-7.
  private static boolean isTiny(Node.Scalar number) {
    return number.text().matches("-?0\\.000000.*");
  }

  private static String written(Node tree, String key) {
    return Words.match(key, entries(tree).keySet()).orElse(key);
  }
}
