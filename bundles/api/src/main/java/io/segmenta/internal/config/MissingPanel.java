package io.segmenta.internal.config;

import io.segmenta.api.gateway.Finding;
import java.util.List;

/**
 * The finding that no panel has the name which a display gives. It is told by its path, since a
 * further {@link Finding.Kind} would keep a core of an earlier version from running on this API.
 */
public final class MissingPanel {
  /** The path from the display, or from its entry of {@code chips}. */
  public static final List<String> PATH = List.of("panel", "name");

  private MissingPanel() {}

  public static boolean is(Finding finding) {
    List<String> path = finding.path();
    int start = path.size() > 2 && path.get(0).equals("chips") ? 2 : 0;
    return path.subList(start, path.size()).equals(PATH);
  }
}
