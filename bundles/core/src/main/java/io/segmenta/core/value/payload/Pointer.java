package io.segmenta.core.value.payload;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A JSON Pointer (RFC 6901) that carries on into a string which holds JSON. */
public record Pointer(List<String> steps) {
  private static final Pattern BAD_ESCAPE = Pattern.compile("~(?![01])");
  private static final Pattern INDEX = Pattern.compile("0|[1-9][0-9]{0,8}");

  public static Pointer parse(String text) {
    if (!text.isEmpty() && !text.startsWith("/")) {
      throw new RefusedException(
          Words.quote(text) + " is not a JSON Pointer: start it with a slash, like /ENERGY/Power");
    }
    if (BAD_ESCAPE.matcher(text).find()) {
      throw new RefusedException("in a JSON Pointer, write ~0 for ~ and ~1 for a slash in a key");
    }
    return new Pointer(
        Arrays.stream(text.split("/", -1))
            .skip(1)
            .map(step -> step.replace("~1", "/").replace("~0", "~"))
            .toList());
  }

  /** Returns a key as a step of a pointer writes it. */
  static String step(String key) {
    return "/" + key.replace("~", "~0").replace("/", "~1");
  }

  /** Returns every node that it leads to: more than one only where a key is repeated. */
  List<Node> findAll(Node root, Payload payload) {
    List<Node> nodes = List.of(root);
    for (String step : steps) {
      List<Node> children = new ArrayList<>(1);
      for (Node node : nodes) {
        Node parent = payload.opened(node);
        if (parent instanceof Node.Mapping mapping) {
          children.addAll(repeats(mapping.entries().get(step)));
        } else if (parent instanceof Node.Sequence sequence
            && INDEX.matcher(step).matches()
            && Integer.parseInt(step) < sequence.items().size()) {
          children.add(sequence.items().get(Integer.parseInt(step)));
        }
      }
      nodes = children;
    }
    return nodes;
  }

  /**
   * Returns the single value that it leads to, if it leads anywhere.
   *
   * @throws RefusedException if it leads to an object, an array, or differing values
   */
  Optional<Node.Scalar> find(Node root, Payload payload) {
    Node.Scalar found = null;
    for (Node node : findAll(root, payload)) {
      if (!(node instanceof Node.Scalar scalar)) {
        throw new RefusedException(
            quoted() + " holds more than one value" + payload.describe(root));
      }
      if (found != null && !Comparison.same(found.text(), scalar.text())) {
        throw new RefusedException(
            "the payload repeats a key, so that %s is both %s and %s"
                .formatted(quoted(), Words.quote(found.text()), Words.quote(scalar.text())));
      }
      found = scalar;
    }
    return Optional.ofNullable(found);
  }

  /** Returns all that one key holds, in the payload's order. */
  static List<Node> repeats(Node.@Nullable Entry last) {
    List<Node> nodes = new ArrayList<>(1);
    for (Node.Entry entry = last; entry != null; entry = entry.earlier()) {
      nodes.add(entry.value());
    }
    Collections.reverse(nodes);
    return nodes;
  }

  String quoted() {
    return Words.quote(toString());
  }

  @Override
  public String toString() {
    return steps.stream().map(Pointer::step).collect(Collectors.joining());
  }
}
