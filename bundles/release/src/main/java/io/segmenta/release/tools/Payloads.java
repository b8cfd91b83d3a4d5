package io.segmenta.release.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;

/** Reads a gateway's topics, on which anybody may have published anything. */
final class Payloads {
  /** What a table shows for a missing value. */
  static final String NONE = "-";

  private Payloads() {}

  /** Returns a payload's JSON. Anything else reads as {@code null}. */
  static Cursor parse(byte[] payload) {
    try {
      return Cursor.root(Json.parse(new String(payload, UTF_8)));
    } catch (RefusedException notJson) {
      return Cursor.root(Json.parse("null"));
    }
  }

  static String text(Cursor at, String key) {
    return at.get(key).text().orElse(NONE);
  }
}
