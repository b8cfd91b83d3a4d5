package io.segmenta.support.json;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Repairs JSON in which C's printf has written nan or inf for a broken sensor. */
final class BareNonNumbers {
  private static final Pattern WORD = Pattern.compile("(?i)[-+]?(nan|infinity|inf)\\b");

  private BareNonNumbers() {}

  /** Returns the text with null for each such word outside a string. */
  static String asNulls(String json) {
    StringBuilder repaired = new StringBuilder(json.length());
    Matcher word = WORD.matcher(json);
    boolean inString = false;
    int at = 0;
    while (at < json.length()) {
      char c = json.charAt(at);
      if (!inString && word.region(at, json.length()).lookingAt()) {
        repaired.append("null");
        at = word.end();
      } else {
        int end = Math.min(json.length(), at + (inString && c == '\\' ? 2 : 1));
        inString ^= c == '"';
        repaired.append(json, at, end);
        at = end;
      }
    }
    return repaired.toString();
  }
}
