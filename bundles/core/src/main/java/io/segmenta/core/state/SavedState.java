package io.segmenta.core.state;

import io.segmenta.core.content.ContentSnapshot;
import io.segmenta.core.value.ValueSnapshot;
import io.segmenta.core.value.history.MessageHistory;
import java.util.Map;
import java.util.TreeMap;

/**
 * Everything that is handed from one run of the core to the next.
 *
 * @param notes the other bundles' notes that are saved to the disk
 * @param kept their notes that last only as long as the process
 * @param running each display whose chip is running, with its address, so that the next core need
 *     not reset it
 */
public record SavedState(
    Map<String, ContentSnapshot> displays,
    Map<String, String> notes,
    Map<String, String> kept,
    Map<String, String> running,
    MessageHistory.Snapshot history,
    ValueSnapshot values) {
  /** Version 0.1.0 saved the history of commands in such notes, which the bridge still reads. */
  private static final String COMMAND_NOTES = "mqtt.command.";

  public static final SavedState NOTHING =
      new SavedState(
          Map.of(),
          Map.of(),
          Map.of(),
          Map.of(),
          MessageHistory.Snapshot.EMPTY,
          ValueSnapshot.EMPTY);

  /** Returns what belongs on the disk. */
  SavedState lasting() {
    Map<String, ContentSnapshot> lasting = new TreeMap<>();
    displays.forEach((id, snapshot) -> lasting.put(id, snapshot.lasting()));
    lasting.values().removeIf(ContentSnapshot.EMPTY::equals);
    return new SavedState(lasting, notes, Map.of(), Map.of(), history, values);
  }

  /** Returns what can be trusted of a file that may have missed later messages. */
  SavedState asOutdated() {
    Map<String, String> otherNotes = new TreeMap<>(notes);
    otherNotes.keySet().removeIf(key -> key.startsWith(COMMAND_NOTES));
    return new SavedState(Map.of(), otherNotes, kept, running, history.asOutdated(), values);
  }
}
