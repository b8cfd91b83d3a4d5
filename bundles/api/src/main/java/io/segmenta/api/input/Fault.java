package io.segmenta.api.input;

/**
 * One thing that is wrong with a file.
 *
 * @param line where, counting from 1
 * @param cause what, in a user's words
 */
public record Fault(int line, String cause) {
  /** Returns the fault as {@code file:line: cause}. */
  public String in(Object file) {
    return file + ":" + line + ": " + cause;
  }
}
