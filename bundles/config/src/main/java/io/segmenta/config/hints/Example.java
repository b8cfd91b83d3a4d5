package io.segmenta.config.hints;

import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes a corrected example on one line, with the user's own values where they are safe to show.
 */
final class Example {
  private static final String SOMETHING = "...";
  // A value that needs no quotes between braces. With an @ it may be a URL that holds a login.
  private static final Pattern PLAIN =
      Pattern.compile("[\\p{L}\\p{N}/°][\\p{L}\\p{N}/°._+:-]{0,40}+(?<!:)");

  private Example() {}

  static String entry(String key, String value) {
    boolean secret = key.toLowerCase(Locale.ROOT).startsWith("pass");
    return key + ": " + (!secret && PLAIN.matcher(value).matches() ? value : SOMETHING);
  }

  /** Returns these entries within the mappings of these keys, the outermost first. */
  static String nested(List<String> keys, List<Cursor> entries) {
    String text =
        entries.stream()
            .map(at -> entry(at.key(), Location.isSingleValue(at) ? at.text().orElse("") : ""))
            .collect(Collectors.joining(", "));
    for (int i = keys.size() - 1; i >= 0; i--) {
      text = keys.get(i) + ": {" + text + "}";
    }
    return text;
  }

  /** Returns a name for an entry of a section such as {@code fields}: the last one, if any. */
  static String nameIn(Cursor section) {
    return Location.beneath(section).stream()
        .filter(entry -> section.isMapping() && !Location.isSingleValue(entry))
        .map(Cursor::key)
        .filter(Words::isName)
        .reduce((earlier, later) -> later)
        .orElse(usualName(section));
  }

  static String usualName(Cursor section) {
    return section.key().equalsIgnoreCase("fields") ? "main" : "NAME";
  }
}
