package io.segmenta.core.content;

import io.segmenta.api.follow.Origin;
import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.settings.Pointer;
import io.segmenta.support.json.Json;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A message of another device, decoded at most once however many bindings look at it. */
public final class Message {
  private static final int LISTED_PATHS = 40;
  private static final int LISTED_PATH_LENGTH = 120;

  /** The payload is sound, but says nothing of this value. Many devices send only what changed. */
  static final class PathMissingException extends RefusedException {
    PathMissingException(String message) {
      super(message);
    }
  }

  private final String topic;
  private final byte[] payload;
  private final Origin origin;
  private @Nullable String text;
  private @Nullable Node json;

  public Message(String topic, byte[] payload, Origin origin) {
    this.topic = topic;
    this.payload = payload;
    this.origin = origin;
  }

  String topic() {
    return topic;
  }

  Origin origin() {
    return origin;
  }

  long fingerprint() {
    CRC32 checksum = new CRC32();
    checksum.update(payload);
    return (long) topic.hashCode() << 32 | checksum.getValue();
  }

  /**
   * Returns the value at a path.
   *
   * @throws RefusedException if there is none
   */
  Value valueAt(Pointer path) {
    if (text().isBlank()) {
      return Value.NONE;
    }
    Node node =
        path.find(json())
            .orElseThrow(
                () -> new PathMissingException(hint("the payload has no " + quoted(path))));
    if (!(node instanceof Node.Scalar scalar)) {
      throw new RefusedException(hint(quoted(path) + " holds more than one value"));
    }
    return switch (scalar.kind()) {
      case NULL -> Value.NONE;
      case NUMBER -> Value.number(scalar.text());
      case STRING, BOOLEAN -> words(scalar.text());
    };
  }

  /**
   * Returns the whole payload.
   *
   * @throws RefusedException if it is a JSON object or array, unless any text will do
   */
  Value wholeValue(boolean anyText) {
    if (!anyText && isJsonStructure()) {
      throw new RefusedException(hint("the payload is JSON, so the binding needs a 'path'"));
    }
    return words(text());
  }

  private boolean isJsonStructure() {
    try {
      String start = text().stripLeading();
      return (start.startsWith("{") || start.startsWith("[")) && !(json() instanceof Node.Scalar);
    } catch (RefusedException e) {
      return false;
    }
  }

  private static Value words(String text) {
    return text.isBlank() || text.strip().equals("-") ? Value.NONE : Scalars.text(text);
  }

  private String text() {
    if (payload.length > Limits.PAYLOAD_BYTES) {
      throw new RefusedException("the payload is larger than the limit of 256 KiB");
    }
    if (text == null) {
      text =
          TextFiles.utf8(payload)
              .orElseThrow(() -> new RefusedException("the payload is not UTF-8 text"));
    }
    return text;
  }

  private Node json() {
    if (json == null) {
      json = Json.parse(text());
    }
    return json;
  }

  private String hint(String problem) {
    List<String> paths = new ArrayList<>();
    collectPaths(json(), "", paths);
    if (paths.isEmpty() || json() instanceof Node.Scalar) {
      return problem + "; it is just " + Words.quote(text());
    }
    return problem + "; it has " + Words.oneLine(String.join(", ", paths));
  }

  private static void collectPaths(Node node, String path, List<String> paths) {
    if (paths.size() >= LISTED_PATHS) {
      if (paths.size() == LISTED_PATHS) {
        paths.add("...");
      }
    } else if (path.length() > LISTED_PATH_LENGTH) {
      paths.add(Words.quote(path));
    } else if (node instanceof Node.Mapping mapping) {
      mapping.entries().forEach((k, e) -> collectPaths(e.value(), path + Pointer.step(k), paths));
    } else if (node instanceof Node.Sequence sequence) {
      for (int i = 0; i < sequence.items().size(); i++) {
        collectPaths(sequence.items().get(i), path + "/" + i, paths);
      }
    } else {
      paths.add(path);
    }
  }

  private static String quoted(Pointer path) {
    return Words.quote(path.toString());
  }
}
