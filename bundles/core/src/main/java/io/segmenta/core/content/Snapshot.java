package io.segmenta.core.content;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A display's content apart from its configuration, with the readings by their slots' names. */
public record Snapshot(
    Map<String, Reading> readings, Controls controls, Optional<String> heldPage) {

  public static final Snapshot EMPTY = new Snapshot(Map.of(), Controls.DEFAULT, Optional.empty());

  /** Returns what survives a restart: the commands, but for a test and raw pins. */
  public Snapshot lasting() {
    Map<String, Reading> commands = new TreeMap<>(readings);
    commands.values().removeIf(reading -> !reading.isCommand());
    return new Snapshot(commands, controls.lasting(), heldPage);
  }
}
