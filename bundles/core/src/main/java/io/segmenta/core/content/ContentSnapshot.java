package io.segmenta.core.content;

import io.segmenta.core.settings.Control;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A display's commands, apart from its configuration.
 *
 * @param commands those of its parts, by their places
 * @param coveredSettings for each control whose setting a command covers, what that setting was
 */
public record ContentSnapshot(
    Map<String, Command> commands,
    Controls controls,
    Map<Control, String> coveredSettings,
    Optional<String> heldPage,
    List<RuntimePage> pages,
    List<PostedNotification> notifications) {
  public static final ContentSnapshot EMPTY =
      new ContentSnapshot(
          Map.of(), Controls.DEFAULT, Map.of(), Optional.empty(), List.of(), List.of());

  /** Returns what survives a restart: all but a test, raw pins and notifications. */
  public ContentSnapshot lasting() {
    return new ContentSnapshot(
        commands, controls.lasting(), coveredSettings, heldPage, pages, List.of());
  }
}
