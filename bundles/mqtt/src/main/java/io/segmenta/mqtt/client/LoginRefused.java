package io.segmenta.mqtt.client;

import java.io.IOException;

/** The broker was reached, and did not let us in. */
final class LoginRefused extends IOException {
  /** In place of a code: it hung up, or sent something that is no answer. */
  static final int HUNG_UP = -1;

  /** In place of a code: it said nothing. */
  static final int SILENT = -2;

  private static final long serialVersionUID = 1;

  private final int code;

  LoginRefused(int code, String cause) {
    super(cause);
    this.code = code;
  }

  int code() {
    return code;
  }

  /** Tells whether the broker gave no reason, so that a temporary fault may have been the cause. */
  boolean isUnexplained() {
    return code == HUNG_UP || code == SILENT;
  }
}
