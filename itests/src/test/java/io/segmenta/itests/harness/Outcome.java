package io.segmenta.itests.harness;

import static org.assertj.core.api.Assertions.assertThat;

/** What a finished command left. */
public record Outcome(int exitCode, String out, String err) {
  /** Returns standard output, then standard error. */
  public String all() {
    return out + err;
  }

  /** Returns standard output, and fails unless the exit code was 0. */
  public String succeeded() {
    assertThat(exitCode).as(all()).isZero();
    return out;
  }
}
