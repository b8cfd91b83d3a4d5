package io.segmenta.support.vars;

import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.keys.Shape;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor.Located;
import io.segmenta.support.tree.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A tree with its variables replaced. That happens after parsing, so no text can add a key or a
 * line. A value with an unknown variable stays as it was written.
 */
public final class Substitution {
  /** Configuration Admin holds a long form as JSON text, so such text would be read as one. */
  private static final Pattern LIKE_JSON = Pattern.compile("\\s*[\\[{]");

  /** A use of a variable that has no text. */
  public record Unresolved(String name, Located fault) {}

  private final Variables variables;
  private final List<Located> faults = new ArrayList<>();
  private final List<Unresolved> unresolved = new ArrayList<>();
  private final Node tree;
  private int charactersLeft = Limits.FILE_BYTES;

  /** Replaces the variables of a tree of this shape, but not in its {@code vars} section. */
  public Substitution(Node written, Shape shape, Variables variables) {
    this.variables = variables;
    tree = fill(written, Optional.of(shape), List.of());
  }

  public Node tree() {
    return tree;
  }

  /** Returns the places where a reference is malformed, or its text is not allowed. */
  public List<Located> faults() {
    return List.copyOf(faults);
  }

  public List<Unresolved> unresolved() {
    return List.copyOf(unresolved);
  }

  private Node fill(Node node, Optional<Shape> shape, List<String> path) {
    if (node instanceof Node.Scalar scalar) {
      return Variables.occurIn(scalar.text()) ? fill(scalar, shape, path) : scalar;
    }
    if (node instanceof Node.Sequence list) {
      List<Node> items = new ArrayList<>();
      list.items().forEach(item -> items.add(child(item, shape, path, "" + items.size())));
      return new Node.Sequence(items, list.line());
    }
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    ((Node.Mapping) node)
        .entries()
        .forEach(
            (key, entry) ->
                entries.put(
                    key, new Node.Entry(child(entry.value(), shape, path, key), entry.keyLine())));
    return new Node.Mapping(entries, node.line());
  }

  private Node child(Node node, Optional<Shape> parent, List<String> path, String key) {
    if (path.isEmpty() && key.equalsIgnoreCase(GatewayKeys.VARS.name())) {
      return node;
    }
    List<String> childPath = Stream.concat(path.stream(), Stream.of(key)).toList();
    return fill(node, parent.flatMap(shape -> shape.child(key)), childPath);
  }

  private Node fill(Node.Scalar scalar, Optional<Shape> shape, List<String> path) {
    Optional<Shape> single = shape.map(it -> it instanceof Shape.Either two ? two.single() : it);
    int unresolvedBefore = unresolved.size();
    try {
      Function<String, String> byName = name -> text(name, single, path, scalar);
      String text =
          single.equals(Optional.of(Shape.Scalar.FORMULA))
              ? FormulaVariables.replace(scalar.text(), byName)
              : Variables.replace(scalar.text(), byName);
      if (!single.equals(shape) && LIKE_JSON.matcher(text).lookingAt()) {
        throw new RefusedException("a variable cannot make this value start with [ or {");
      }
      return unresolved.size() > unresolvedBefore
          ? scalar
          : new Node.Scalar(Node.Kind.STRING, text, scalar.line());
    } catch (RefusedException e) {
      faults.add(new Located(path, scalar.line(), Words.cause(e)));
      return scalar;
    }
  }

  private String text(String name, Optional<Shape> shape, List<String> path, Node at) {
    String text = variables.texts().get(name);
    if (text == null) {
      // Faults are published, and this name may be a piece of the password itself.
      String cause =
          shape.equals(Optional.of(Shape.Scalar.PASSWORD))
              ? "the password names an unknown variable; write a plain ${ as $${"
              : variables.unknown(name);
      unresolved.add(new Unresolved(name, new Located(path, at.line(), cause)));
      return "";
    }
    if (variables.isSecret(name) && !path.get(0).equalsIgnoreCase(GatewayKeys.MQTT.name())) {
      throw new RefusedException(
          "the variable "
              + Words.quote(name)
              + " is part of the broker's login, so only 'mqtt' may use it");
    }
    if (shape.equals(Optional.of(Shape.Scalar.TOPIC)) && text.matches("(?s).*[+#].*")) {
      throw new RefusedException(
          "the variable " + Words.quote(name) + " is used in a topic, so it may not hold + or #");
    }
    charactersLeft = Math.max(-1, charactersLeft - text.length());
    if (charactersLeft < 0) {
      throw new RefusedException(
          "larger than the limit of 1 MiB once its variables are substituted");
    }
    return text;
  }
}
