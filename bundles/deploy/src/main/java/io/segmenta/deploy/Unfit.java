package io.segmenta.deploy;

import org.osgi.framework.Bundle;

/** A bundle cannot serve, for the reason in the message. */
final class Unfit extends Exception {
  private final transient Bundle bundle;
  private final boolean unresolved;

  Unfit(Bundle bundle, String cause) {
    this(bundle, cause, false);
  }

  Unfit(Bundle bundle, String cause, boolean unresolved) {
    super(cause);
    this.bundle = bundle;
    this.unresolved = unresolved;
  }

  Bundle bundle() {
    return bundle;
  }

  /** Tells whether it lacks something that another jar may bring. */
  boolean isUnresolved() {
    return unresolved;
  }
}
