package io.segmenta.web.wizard;

import io.segmenta.api.glass.Pin;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A guess at the wiring of some digits, and the few pictures that prove it.
 *
 * <p>A lit 8 would not show two segments that have changed places. So each guessed part has a code
 * of its own, never zero, and each picture lights the parts that have one bit of the code set. If
 * every picture is right, every part has followed its own pin and no other. One half of the code
 * numbers the digit and the other the segment, so that a picture is either whole digits or one
 * shape repeated, which is easy to compare.
 *
 * @param parts what each pin is thought to light
 * @param pictures the share of that which each picture lights
 */
record Guess(Map<Pin, Part> parts, List<Map<Pin, Part>> pictures) {
  /**
   * @param digits each digit's parts, in the same order for all
   */
  static Guess of(List<Map<Pin, Part>> digits) {
    int size = digits.stream().mapToInt(Map::size).max().orElseThrow();
    // Counting either half from 1 keeps the code from being zero: take the cheaper.
    boolean digitsFromOne =
        bits(digits.size()) + bits(size - 1) <= bits(digits.size() - 1) + bits(size);
    int firstDigit = digitsFromOne ? 1 : 0;
    int digitBits = bits(digits.size() - 1 + firstDigit);
    Map<Pin, Part> parts = new LinkedHashMap<>();
    Map<Integer, Map<Pin, Part>> pictures = new TreeMap<>();
    for (int digit = 0; digit < digits.size(); digit++) {
      int segment = 1 - firstDigit;
      for (Map.Entry<Pin, Part> entry : digits.get(digit).entrySet()) {
        parts.put(entry.getKey(), entry.getValue());
        int code = (segment++ << digitBits) | (digit + firstDigit);
        for (int bit = 0; bit < bits(code); bit++) {
          if (((code >> bit) & 1) == 1) {
            pictures
                .computeIfAbsent(bit, b -> new LinkedHashMap<>())
                .put(entry.getKey(), entry.getValue());
          }
        }
      }
    }
    return new Guess(parts, List.copyOf(pictures.values()));
  }

  private static int bits(int highest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(highest);
  }
}
