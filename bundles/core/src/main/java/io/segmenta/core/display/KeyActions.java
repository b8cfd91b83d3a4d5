package io.segmenta.core.display;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.KeyPress;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.input.RefusedException;
import io.segmenta.core.device.KeyEvents;
import io.segmenta.core.settings.KeySettings;
import io.segmenta.core.settings.KeySettings.Action;
import io.segmenta.support.text.Words;
import java.util.List;
import java.util.Optional;

/**
 * Runs what a display's keys do, and tells the listeners. A key with no {@code hold} acts as it
 * goes down, since the length of its press makes no difference.
 */
final class KeyActions implements KeyEvents {
  private final Display display;
  private final DisplayContext context;
  private volatile List<KeySettings> keys;

  KeyActions(Display display, DisplayContext context, List<KeySettings> keys) {
    this.display = display;
    this.context = context;
    this.keys = keys;
  }

  void use(List<KeySettings> next) {
    keys = next;
  }

  List<String> names() {
    return keys.stream().map(KeySettings::name).toList();
  }

  /** Simulates a press. A refusal goes to the caller, and the listeners are told anyway. */
  void press(String name, KeyPress press) {
    List<String> known = names();
    KeySettings key =
        Words.match(name, known)
            .flatMap(this::find)
            .orElseThrow(
                () ->
                    new RefusedException(
                        known.isEmpty()
                            ? "this display has no keys"
                            : Words.unknown("key", name, known)));
    try {
      (press == KeyPress.HOLD ? key.hold().or(key::press) : key.press()).ifPresent(this::run);
    } finally {
      context.listener().keyPressed(display, key.name(), press);
    }
  }

  @Override
  public void wentDown(String name) {
    find(name)
        .filter(key -> key.hold().isEmpty())
        .flatMap(KeySettings::press)
        .ifPresent(action -> runOrReport(name, action));
  }

  @Override
  public void pressed(String name, KeyPress press) {
    find(name)
        .filter(key -> key.hold().isPresent())
        .flatMap(key -> press == KeyPress.HOLD ? key.hold() : key.press())
        .ifPresent(action -> runOrReport(name, action));
    context.listener().keyPressed(display, name, press);
  }

  private Optional<KeySettings> find(String name) {
    return keys.stream().filter(key -> key.name().equals(name)).findFirst();
  }

  // Whatever goes wrong, the keys must go on being polled.
  private void runOrReport(String key, Action action) {
    try {
      run(action);
    } catch (RuntimeException e) {
      context
          .problems()
          .report(Problem.of(display.id(), "key " + Words.quote(key) + ": " + Words.cause(e)));
    }
  }

  private void run(Action action) {
    if (action instanceof KeySettings.Apply apply) {
      display.apply(apply.update());
      apply
          .publish()
          .ifPresent(it -> context.listener().publishRequested(it.topic(), it.payload()));
    } else {
      display.dismiss();
    }
  }
}
