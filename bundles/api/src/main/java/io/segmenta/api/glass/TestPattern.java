package io.segmenta.api.glass;

/** A pattern that covers the content, which stays as it is beneath. */
public enum TestPattern {
  /** The content shows. */
  OFF("off"),
  /** Every segment is lit. */
  ALL_ON("all-on"),
  /** Every segment is dark. */
  ALL_OFF("all-off");

  private final String word;

  TestPattern(String word) {
    this.word = word;
  }

  /** Returns how users write it: {@code off}, {@code all-on} or {@code all-off}. */
  public String word() {
    return word;
  }
}
