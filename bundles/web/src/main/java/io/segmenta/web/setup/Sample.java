package io.segmenta.web.setup;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One message that was heard on a topic.
 *
 * @param device the members that tell its sender from others on the same topic, or empty
 */
record Sample(String payload, String device) {
  // More than anyone scrolls through. The form takes any other path.
  private static final int MAX_LEAVES = 500;
  private static final Pattern IDENTITY =
      Pattern.compile(
          "(?i).*[/_-](id|idx|model|channel|name|device|mac|sn|serial|addr|address|eui|from|src"
              + "|(dev|device|node|sensor|meter)(id|eui|name))");

  static Sample of(String payload) {
    Map<String, Node.Scalar> identity = identity(leaves(payload));
    return new Sample(payload, identity.isEmpty() ? "" : Json.write(identity));
  }

  int size() {
    return payload.length() + device.length();
  }

  /** Tells whether it reads like a radio receiver's, which hears the neighbours' devices too. */
  boolean isFromARadio() {
    return leaves(payload).keySet().containsAll(List.of("/model", "/id"));
  }

  /** Returns the payload, taken apart, for {@link Json#write}. */
  Map<String, Object> json() {
    Map<String, Node.Scalar> leaves = leaves(payload);
    return Json.object(
        "payload", payload, "leaves", json(leaves), "identity", json(identity(leaves)));
  }

  // As text, since a browser would round a long number.
  private static List<Object> json(Map<String, Node.Scalar> leaves) {
    List<Object> list = new ArrayList<>();
    leaves.forEach(
        (path, leaf) ->
            list.add(
                Json.object(
                    "path", path, "text", leaf.text(), "number", leaf.kind() == Node.Kind.NUMBER)));
    return list;
  }

  private static Map<String, Node.Scalar> identity(Map<String, Node.Scalar> leaves) {
    Map<String, Node.Scalar> identity = new LinkedHashMap<>(leaves);
    identity.keySet().removeIf(IDENTITY.asMatchPredicate().negate());
    return identity;
  }

  /** Returns each single value by its pointer. Of a payload that is no JSON, that is the whole. */
  private static Map<String, Node.Scalar> leaves(String payload) {
    Map<String, Node.Scalar> leaves = new LinkedHashMap<>();
    collect("", new Node.Scalar(Node.Kind.STRING, payload, 1), leaves);
    return leaves;
  }

  private static void collect(String pointer, Node node, Map<String, Node.Scalar> leaves) {
    if (leaves.size() == MAX_LEAVES) {
      return;
    }
    if (node instanceof Node.Mapping mapping) {
      mapping
          .entries()
          .forEach(
              (key, entry) -> {
                String step = key.replace("~", "~0").replace("/", "~1");
                collect(pointer + "/" + step, entry.value(), leaves);
              });
    } else if (node instanceof Node.Sequence list) {
      for (int i = 0; i < list.items().size(); i++) {
        collect(pointer + "/" + i, list.items().get(i), leaves);
      }
    } else if (node instanceof Node.Scalar scalar) {
      inner(scalar.text())
          .ifPresentOrElse(it -> collect(pointer, it, leaves), () -> leaves.put(pointer, scalar));
    }
  }

  private static Optional<Node> inner(String text) {
    try {
      return text.matches("(?s)\\s*[\\[{].*") ? Optional.of(Json.parse(text)) : Optional.empty();
    } catch (RefusedException notJson) {
      return Optional.empty();
    }
  }
}
