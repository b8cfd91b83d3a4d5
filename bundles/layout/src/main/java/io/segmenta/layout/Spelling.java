package io.segmenta.layout;

import java.text.Normalizer;
import java.util.Map;
import java.util.function.IntPredicate;

/** Brings text down to the characters that the fonts have. */
final class Spelling {
  // Characters that Unicode does not decompose, each above the one that stands in for it.
  private static final String UNUSUAL = "º˚−‐‑‒–—‘’′“”″µμøØłŁđĐıð×";
  private static final String USUAL = "°°------'''\"\"\"uuoOlLdDidx";
  private static final Map<Integer, String> LIGATURES =
      Map.of((int) 'ß', "ss", (int) 'æ', "ae", (int) 'Æ', "AE", (int) 'œ', "oe", (int) 'Œ', "OE");

  private Spelling() {}

  /** Returns text without the spaces of any kind, or a byte-order mark, around it. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** Drops accents and spells out compound signs, except in the characters to be kept. */
  static String simplify(String text, IntPredicate kept) {
    if (isPrintableAscii(text)) {
      return text;
    }
    int end = text.length();
    while (end > 0 && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
      end--;
    }
    String composed = Normalizer.normalize(text.substring(0, end), Normalizer.Form.NFC);
    StringBuilder plain = new StringBuilder(composed.length());
    for (int character : composed.codePoints().toArray()) {
      if (kept.test(character)) {
        plain.appendCodePoint(character);
      } else {
        append(plain, character);
      }
    }
    return plain.toString();
  }

  private static void append(StringBuilder plain, int character) {
    int type = Character.getType(character);
    if (type == Character.FORMAT || isAccent(character)) {
      return;
    }
    int unusual = UNUSUAL.indexOf(character);
    boolean afterLetter = !plain.isEmpty() && Character.isLetter(plain.charAt(plain.length() - 1));
    if (unusual >= 0) {
      plain.append(USUAL.charAt(unusual));
    } else if (isSpace(character)) {
      plain.append(' ');
    } else if (type == Character.OTHER_NUMBER && !afterLetter) {
      // m³ may become m3, but 10³ must not become 103.
      plain.appendCodePoint(character);
    } else {
      plain.append(LIGATURES.getOrDefault(character, decomposed(character)));
    }
  }

  // A character that falls apart into others with no glyph stays whole, and takes one digit.
  private static String decomposed(int character) {
    String whole = Character.toString(character);
    StringBuilder parts = new StringBuilder();
    for (int part : Normalizer.normalize(whole, Normalizer.Form.NFKD).codePoints().toArray()) {
      if (part <= '~' || part == '°') {
        parts.appendCodePoint(part);
      } else if (!isAccent(part)) {
        return whole;
      }
    }
    return parts.toString();
  }

  private static boolean isAccent(int character) {
    int type = Character.getType(character);
    return type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK;
  }

  private static boolean isSpace(int character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || character == 0xFEFF;
  }

  private static boolean isPrintableAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }
}
