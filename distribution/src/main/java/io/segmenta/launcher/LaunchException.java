package io.segmenta.launcher;

/** A command cannot be carried out, for a reason that the message gives to the user. */
final class LaunchException extends RuntimeException {
  static final int FAILED = 1;
  static final int USAGE = 2;

  private final int exitCode;

  LaunchException(String message) {
    this(message, FAILED);
  }

  private LaunchException(String message, int exitCode) {
    super(message);
    this.exitCode = exitCode;
  }

  static LaunchException usage(String message) {
    return usage(message, "segmenta");
  }

  static LaunchException usage(String message, String command) {
    return new LaunchException(message + "; see '" + command + " --help'", USAGE);
  }

  int exitCode() {
    return exitCode;
  }
}
