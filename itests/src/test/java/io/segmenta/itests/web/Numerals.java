package io.segmenta.itests.web;

import java.util.ArrayList;
import java.util.List;

/** The segments of each numeral, written down apart from the product's font. */
final class Numerals {
  private static final String[] SEGMENTS =
      "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg".split(" ");

  private Numerals() {}

  /** Returns the ids of the parts that show a text such as {@code " 23.5"} on the main field. */
  static List<String> parts(String text) {
    List<String> parts = new ArrayList<>();
    int digit = -1;
    for (char c : text.toCharArray()) {
      digit += c == '.' ? 0 : 1;
      if (c != ' ') {
        for (String segment : c == '.' ? new String[] {"dp"} : SEGMENTS[c - '0'].split("")) {
          parts.add("field/main/" + digit + "/" + segment);
        }
      }
    }
    return parts;
  }
}
