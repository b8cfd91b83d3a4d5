package io.segmenta.api.glass;

import java.time.Duration;

/** How fast a whole display blinks. */
public enum Blink {
  /** Steady. */
  OFF("off", 0),
  /** Once in two seconds. */
  HALF_HZ("0.5", 2000),
  /** Once a second. */
  ONE_HZ("1", 1000),
  /** Twice a second. */
  TWO_HZ("2", 500);

  private final String word;
  private final int periodMillis;

  Blink(String word, int periodMillis) {
    this.word = word;
    this.periodMillis = periodMillis;
  }

  /** Returns how users write it: {@code off}, {@code 0.5}, {@code 1} or {@code 2}. */
  public String word() {
    return word;
  }

  /** Returns the length of one lit and one dark phase together; zero for {@link #OFF}. */
  public Duration period() {
    return Duration.ofMillis(periodMillis);
  }
}
