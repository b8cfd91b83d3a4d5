package io.segmenta.api.health;

/** How something fails, for programs that must not read a message. Later versions may add modes. */
public enum FailureMode {
  /** Nothing has failed, but the first attempt is not over. */
  STARTING,
  /** Something that is needed is not there, and may yet come. */
  MISSING,
  /** A call has not returned, which a slow machine can explain. */
  HANGS,
  /** An attempt has failed, which an outage can explain. */
  FAILED,
  /** The input is not accepted, and another attempt would change nothing. */
  REFUSED,
  /** A plug-in has thrown what none should. */
  THREW
}
