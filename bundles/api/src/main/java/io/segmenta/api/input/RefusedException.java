package io.segmenta.api.input;

/** Input that was turned away and changed nothing. The message tells a user why. */
public class RefusedException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The message should name the cause in a user's words. */
  public RefusedException(String message) {
    super(message);
  }
}
