package io.segmenta.api.gateway;

import java.util.List;

/**
 * One thing that is wrong with a display's configuration.
 *
 * @param display the display's id
 * @param kind where the cause lies
 * @param path the keys and list positions that lead from the display to the setting
 * @param panelLine the line in the panel file, for {@link Kind#PANEL}
 * @param cause what is wrong, in a user's words
 */
public record Finding(String display, Kind kind, List<String> path, int panelLine, String cause) {
  /** Where the cause of a finding lies. */
  public enum Kind {
    /** In the display's settings. */
    SETTING,
    /** In its panel file. */
    PANEL,
    /** No installed driver or transport fits. A running gateway waits for one. */
    MISSING_PLUGIN
  }
}
