package io.segmenta.core.value.definition;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.payload.Comparison;
import io.segmenta.core.value.payload.NotInPayloadException;
import io.segmenta.core.value.payload.Payload;
import io.segmenta.core.value.payload.PickedValue;
import io.segmenta.core.value.payload.Selection;
import io.segmenta.core.value.payload.StepLog;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.util.List;
import java.util.Optional;

/**
 * A device's availability topic.
 *
 * @param yes the payloads that mean available; empty for the usual ones
 */
public record Availability(Selection selection, List<String> yes) {
  private static final List<String> YES =
      List.of("online", "true", "on", "1", "connected", "ready");

  /** Returns the definition of a value that holds the device's last status. */
  public Definition statusDefinition() {
    return Definition.of(new Source.Topic(selection), Steps.NONE);
  }

  /**
   * Returns what a message says. One that cannot be read counts as offline, since a last will is
   * often a plain word, where the device itself sends JSON.
   *
   * @throws NotInPayloadException if it is JSON about something else
   */
  public static Optional<PickedValue> statusIn(Payload payload, Selection selection) {
    try {
      return selection.pick(payload, StepLog.NONE);
    } catch (RefusedException unreadable) {
      if (unreadable instanceof NotInPayloadException && payload.isJsonStructure()) {
        throw unreadable;
      }
      return selection.path().isEmpty() || payload.isJsonStructure()
          ? Optional.of(new PickedValue(Value.NONE, Optional.empty(), Optional.empty()))
          : statusIn(payload, Selection.of(selection.filter(), Optional.empty()));
    }
  }

  /** Returns why the device is not available, given its last status. */
  public Optional<Absence> absence(Reading status) {
    String topic = Words.quote(selection.filter());
    if (status.isWaiting()) {
      return Optional.of(
          Absence.waiting("the device has not said on " + topic + " that it is available"));
    }
    if (status.value().kind() == Value.Kind.NONE) {
      return Optional.of(
          Absence.of(
              Absence.Kind.OFFLINE,
              "the device is not known to be available: " + status.absence().orElseThrow()));
    }
    String said = Payload.unquoted(status.value().written());
    boolean available =
        !yes.isEmpty()
            ? yes.stream().anyMatch(it -> Comparison.same(it, said))
            : YES.stream().anyMatch(it -> Comparison.same(it, stateIn(said)));
    return available
        ? Optional.empty()
        : Optional.of(
            Absence.of(
                Absence.Kind.OFFLINE,
                "the device is offline: " + topic + " says " + Words.quote(said)));
  }

  // Zigbee2MQTT writes {"state":"online"}.
  private static String stateIn(String said) {
    try {
      return said.stripLeading().startsWith("{")
          ? Cursor.root(Json.parse(said)).get("state").text().orElse("")
          : said;
    } catch (RefusedException notJson) {
      return said;
    }
  }
}
