package io.segmenta.api.input;

/** The sizes past which input is refused. */
public final class Limits {
  /** Bytes in a message or a request body. */
  public static final int PAYLOAD_BYTES = 256 * 1024;

  /** Characters in a field's text. */
  public static final int TEXT_CHARACTERS = 1024;

  /** Levels of nesting in JSON or YAML. */
  public static final int NESTING = 64;

  /** Bytes in a configuration, panel or table file, with its aliases expanded. */
  public static final int FILE_BYTES = 1024 * 1024;

  /** Notifications waiting for one display. */
  public static final int WAITING_NOTIFICATIONS = 32;

  private Limits() {}
}
