package io.segmenta.api.health;

/** Where a problem lies. Later versions may add kinds. */
public enum ProblemKind {
  /** A chip does not answer. */
  CHIP,
  /** A bus cannot be opened, or hangs. */
  BUS,
  /** A bundle is missing or misbehaves. */
  PLUGIN,
  /** The configuration is refused, or cannot be carried out. */
  CONFIGURATION,
  /** A release is refused, rolled back or damaged. */
  RELEASE,
  /** A file cannot be written or read. */
  DISK,
  /** The broker is away, or denies something. */
  BROKER,
  /** A reading is stale or refused. It is the only kind that does not degrade the gateway. */
  VALUE
}
