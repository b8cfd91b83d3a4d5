package io.segmenta.deploy;

/** Hears why jars do not run. A place is a file such as {@code deploy/a.jar}, or the release. */
interface JarFaults {
  /** Takes a cause, in place of the last one for that place. */
  void complain(String place, String cause);

  /** Takes back what was said of a place. */
  default void retract(String place) {}
}
