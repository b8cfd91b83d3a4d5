package io.segmenta.core.value.payload;

import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Node;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The bytes of one message, decoded and parsed at most once however many values look at them. */
public final class Payload {
  private static final int LISTED_PATHS = 40;
  private static final int LISTED_PATH_LENGTH = 120;

  private final byte[] bytes;
  private final Instant arrival;
  private @Nullable IdentityHashMap<Node, Optional<Node>> jsonInStrings;
  private @Nullable String text;
  private @Nullable Node json;
  private @Nullable RefusedException noJson;

  /**
   * @param arrival decides between the meanings of an ambiguous local time in it
   */
  public Payload(byte[] bytes, Instant arrival) {
    this.bytes = bytes;
    this.arrival = arrival;
  }

  /** Returns what a JSON string holds, and any other text as it is. */
  public static String unquoted(String text) {
    String bare = text.strip();
    try {
      return bare.startsWith("\"") && Json.parse(bare) instanceof Node.Scalar string
          ? string.text()
          : text;
    } catch (RefusedException notJson) {
      return text;
    }
  }

  Instant arrival() {
    return arrival;
  }

  @SuppressWarnings("ReferenceEquality") // A member may well equal another.
  boolean isRoot(Node node) {
    return node == json;
  }

  String text() {
    if (bytes.length > Limits.PAYLOAD_BYTES) {
      throw new RefusedException("the payload is larger than the limit of 256 KiB");
    }
    if (text == null) {
      text =
          TextFiles.utf8(bytes)
              .orElseThrow(() -> new RefusedException("the payload is not UTF-8 text"));
    }
    return text;
  }

  Node json() {
    if (noJson != null) {
      throw noJson;
    }
    if (json == null) {
      try {
        json = Json.parse(text());
      } catch (RefusedException e) {
        noJson = e;
        throw e;
      }
    }
    return json;
  }

  public boolean isJsonStructure() {
    try {
      return startsLikeStructure(text()) && !(json() instanceof Node.Scalar);
    } catch (RefusedException e) {
      return false;
    }
  }

  /** Returns the object or array that a string holds, and any other node as it is. */
  Node opened(Node node) {
    if (!(node instanceof Node.Scalar string) || !startsLikeStructure(string.text())) {
      return node;
    }
    if (jsonInStrings == null) {
      jsonInStrings = new IdentityHashMap<>();
    }
    return jsonInStrings.computeIfAbsent(node, unused -> parsed(string.text())).orElse(node);
  }

  /** Returns the end of a sentence that tells which paths there are below a node. */
  String describe(Node node) {
    List<String> paths = new ArrayList<>();
    collectPaths(opened(node), "", paths);
    if (paths.isEmpty() || opened(node) instanceof Node.Scalar) {
      return "; it is just " + Words.quote(text());
    }
    return "; it has " + Words.oneLine(String.join(", ", paths));
  }

  private static boolean startsLikeStructure(String text) {
    String start = text.stripLeading();
    return start.startsWith("{") || start.startsWith("[");
  }

  private static Optional<Node> parsed(String text) {
    try {
      return Optional.of(Json.parse(text));
    } catch (RefusedException onlyText) {
      return Optional.empty();
    }
  }

  private static void collectPaths(Node node, String path, List<String> paths) {
    if (paths.size() >= LISTED_PATHS) {
      if (paths.size() == LISTED_PATHS) {
        paths.add("...");
      }
    } else if (path.length() > LISTED_PATH_LENGTH) {
      paths.add(Words.quote(path));
    } else if (node instanceof Node.Mapping mapping) {
      mapping.entries().entrySet().stream()
          .takeWhile(entry -> paths.size() <= LISTED_PATHS)
          .forEach(
              entry ->
                  collectPaths(
                      entry.getValue().value(), path + Pointer.step(entry.getKey()), paths));
    } else if (node instanceof Node.Sequence sequence) {
      for (int i = 0; i < sequence.items().size() && paths.size() <= LISTED_PATHS; i++) {
        collectPaths(sequence.items().get(i), path + "/" + i, paths);
      }
    } else {
      paths.add(path);
    }
  }
}
