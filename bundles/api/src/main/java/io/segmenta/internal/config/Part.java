package io.segmenta.internal.config;

/**
 * Something that a gateway may have of its own or get from a release.
 *
 * @param file where it is, relative to the home
 */
public record Part(Kind kind, String name, String file, Origin origin) {
  /** Parts of one kind are told apart by name, in any letter case. */
  public enum Kind {
    BUNDLE,
    PANEL,
    DISPLAY,
    VALUE
  }

  /** Where a part comes from. */
  public enum Origin {
    OWN,
    RELEASE,
    /** The gateway's own, which wins over the release's of that name. */
    OVERRIDE
  }
}
