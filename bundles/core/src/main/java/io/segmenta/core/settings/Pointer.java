package io.segmenta.core.settings;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A JSON Pointer (RFC 6901). */
public record Pointer(List<String> steps) {
  private static final Pattern BAD_ESCAPE = Pattern.compile("~(?![01])");
  private static final Pattern INDEX = Pattern.compile("0|[1-9][0-9]{0,8}");

  static Pointer parse(String text) {
    if (!text.isEmpty() && !text.startsWith("/")) {
      throw new RefusedException(
          Words.quote(text) + " is no JSON Pointer: it starts with a slash, like /ENERGY/Power");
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
  public static String step(String key) {
    return "/" + key.replace("~", "~0").replace("/", "~1");
  }

  public Optional<Node> find(Node root) {
    Optional<Node> node = Optional.of(root);
    for (String step : steps) {
      node = node.flatMap(parent -> child(parent, step));
    }
    return node;
  }

  private static Optional<Node> child(Node parent, String step) {
    if (parent instanceof Node.Mapping mapping) {
      return Optional.ofNullable(mapping.entries().get(step)).map(Node.Entry::value);
    }
    if (parent instanceof Node.Sequence sequence && INDEX.matcher(step).matches()) {
      return sequence.items().stream().skip(Integer.parseInt(step)).findFirst();
    }
    return Optional.empty();
  }

  @Override
  public String toString() {
    return steps.stream().map(Pointer::step).collect(Collectors.joining());
  }
}
