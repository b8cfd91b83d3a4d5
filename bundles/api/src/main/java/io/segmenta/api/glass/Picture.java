package io.segmenta.api.glass;

/**
 * What an eye sees on a glass.
 *
 * @param lit the visible pins: none while the display is off, all of them under an all-on test
 * @param blink the rate at which the chip itself blinks them
 * @param contrast from 0, the faintest that the chip can do, to 1, the strongest
 */
public record Picture(Frame lit, Blink blink, double contrast) {
  /** A glass that shows nothing. */
  public static final Picture DARK = new Picture(Frame.EMPTY, Blink.OFF, 1);

  /**
   * Returns this picture with that of another chip, whose SEG 0 gets the given number. It blinks if
   * either does, and has the fainter contrast.
   */
  public Picture beside(Picture other, int firstSeg) {
    return new Picture(
        lit.with(other.lit.shifted(firstSeg)),
        blink == Blink.OFF ? other.blink : blink,
        Math.min(contrast, other.contrast));
  }
}
