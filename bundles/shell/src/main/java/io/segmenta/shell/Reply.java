package io.segmenta.shell;

/** What the client prints, and the code that it exits with. */
record Reply(int exitCode, String output, String errors) {
  static Reply of(String lines) {
    return new Reply(0, ended(lines), "");
  }

  static Reply failed(String cause) {
    return new Reply(1, "", ended(cause));
  }

  /** Returns a copy with what a command printed while it ran. */
  Reply after(String earlierOutput, String earlierErrors) {
    return new Reply(exitCode, earlierOutput + output, earlierErrors + errors);
  }

  private static String ended(String lines) {
    return lines.isEmpty() || lines.endsWith("\n") ? lines : lines + "\n";
  }
}
