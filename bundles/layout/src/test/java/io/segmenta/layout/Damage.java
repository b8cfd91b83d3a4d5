package io.segmenta.layout;

import java.util.Random;

/** Makes a few random slips in a text. */
final class Damage {
  private Damage() {}

  static String to(String text, String characters, Random random) {
    int[] pool = characters.codePoints().toArray();
    StringBuilder damaged = new StringBuilder(text);
    for (int slips = 1 + random.nextInt(3); slips > 0; slips--) {
      int start = random.nextInt(damaged.length());
      int end = Math.min(damaged.length(), start + random.nextInt(random.nextBoolean() ? 2 : 12));
      switch (random.nextInt(4)) {
        case 0 -> damaged.delete(start, end);
        case 1 -> damaged.insert(random.nextInt(damaged.length()), damaged.substring(start, end));
        default ->
            damaged.replace(start, end, Character.toString(pool[random.nextInt(pool.length)]));
      }
    }
    return damaged.toString();
  }
}
