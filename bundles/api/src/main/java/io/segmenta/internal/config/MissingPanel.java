package io.segmenta.internal.config;

import io.segmenta.api.gateway.Finding;
import java.util.List;

/**
 * The finding that no panel has the name which a display gives. It is told by its path, since a
 * further {@link Finding.Kind} would keep a core of an earlier version from running on this API.
 */
public final class MissingPanel {
  private static final List<String> PATH = List.of("panel", "name");

  private MissingPanel() {}

  public static Finding of(String display, String cause) {
    return new Finding(display, Finding.Kind.SETTING, PATH, 0, cause);
  }

  public static boolean is(Finding finding) {
    return finding.path().equals(PATH);
  }
}
