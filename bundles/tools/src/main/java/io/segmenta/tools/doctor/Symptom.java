package io.segmenta.tools.doctor;

/** What can be wrong with a glass. {@code chips.yaml} has the causes of each. */
enum Symptom {
  BLANK("nothing is lit"),
  ALL_DARK("every segment shows, whatever is sent"),
  FAINT("the lit segments are faint"),
  GHOSTING("segments that should be off show faintly"),
  MISSING("some segments are missing"),
  SCRAMBLED("the wrong segments are lit"),
  OUT_OF_ORDER("the digits are in the wrong order"),
  STEADY("it does not blink"),
  WRONG_RATE("it blinks at another rate"),
  NO_CHANGE("the contrast does not change"),
  FLASHES("it flashes or goes out between the steps");

  private final String words;

  Symptom(String words) {
    this.words = words;
  }

  String words() {
    return words;
  }
}
