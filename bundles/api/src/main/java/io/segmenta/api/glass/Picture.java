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
}
