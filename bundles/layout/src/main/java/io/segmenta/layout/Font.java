package io.segmenta.layout;

import io.segmenta.api.layout.DigitKind;
import io.segmenta.layout.table.StandardDigits;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The built-in glyphs of each kind of digit. */
final class Font {
  private static final Pattern SEGMENT = Pattern.compile("[a-n][12]?");
  private static final Map<DigitKind, Map<Integer, List<String>>> FONTS = load();

  private Font() {}

  /** Returns the names of the segments that draw a character, or null if the font lacks it. */
  static @Nullable List<String> glyph(DigitKind kind, int character) {
    return FONTS.getOrDefault(kind, Map.of()).get(character);
  }

  /** Returns the top, middle and bottom bars, which stand for a character with no glyph. */
  static List<String> bars(DigitKind kind) {
    return segments(kind, "adg");
  }

  private static Map<DigitKind, Map<Integer, List<String>>> load() {
    Map<DigitKind, Map<Integer, List<String>>> fonts = new EnumMap<>(DigitKind.class);

    for (String line : Resources.text("fonts.txt").split("\n", -1)) {
      if (line.isBlank() || line.startsWith("//")) {
        continue;
      }
      StringTokenizer words = new StringTokenizer(line);
      int character = words.nextToken().charAt(0);
      String names = "";
      for (DigitKind kind : StandardDigits.KINDS) {
        names = words.hasMoreTokens() ? words.nextToken() : names;
        fonts.computeIfAbsent(kind, k -> new HashMap<>()).put(character, segments(kind, names));
      }
    }
    return fonts;
  }

  private static List<String> segments(DigitKind kind, String names) {
    List<String> segments = new ArrayList<>();
    for (Matcher name = SEGMENT.matcher(names); name.find(); ) {
      String start = name.group();
      for (String segment : kind.segments()) {
        if (segment.startsWith(start)) {
          segments.add(segment);
        }
      }
    }
    return List.copyOf(segments);
  }
}
