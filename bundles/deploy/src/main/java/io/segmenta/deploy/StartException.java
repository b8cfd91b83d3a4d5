package io.segmenta.deploy;

import io.segmenta.deploy.ledger.Failure;
import org.osgi.framework.Bundle;

/** A bundle cannot be resolved or started. */
final class StartException extends Exception {
  private final transient Bundle bundle;
  private final transient Failure failure;

  StartException(Bundle bundle, Failure.Kind kind, String cause) {
    super(cause);
    this.bundle = bundle;
    this.failure = new Failure(kind, cause);
  }

  Bundle bundle() {
    return bundle;
  }

  Failure failure() {
    return failure;
  }
}
