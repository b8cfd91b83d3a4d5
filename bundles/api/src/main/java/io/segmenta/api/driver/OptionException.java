package io.segmenta.api.driver;

import io.segmenta.api.input.RefusedException;

/** An option with a value that the chip lacks. The platform adds the file and the line. */
public final class OptionException extends RefusedException {
  private static final long serialVersionUID = 1;

  private final String option;

  /** The message is the option's name and then the rule, such as "must be 1 or 2". */
  public OptionException(String option, String rule) {
    super(option + " " + rule);
    this.option = option;
  }

  /** Returns the option's name. */
  public String option() {
    return option;
  }
}
