package io.segmenta.api.glass;

/**
 * One crossing of a SEG line and a COM line, numbered as the chip's pins are.
 *
 * @param seg the SEG line, 0 to {@link #MAX}
 * @param com the COM line, 0 to {@link #MAX}
 */
public record Pin(int seg, int com) {
  /** The highest number of a SEG or COM line. */
  public static final int MAX = 255;

  /** Refuses numbers out of range. */
  public Pin {
    if (seg < 0 || seg > MAX || com < 0 || com > MAX) {
      throw new IllegalArgumentException(
          "[" + seg + ", " + com + "] is not a pin: SEG and COM run from 0 to " + MAX);
    }
  }

  @Override
  public String toString() {
    return "[" + seg + ", " + com + "]";
  }
}
