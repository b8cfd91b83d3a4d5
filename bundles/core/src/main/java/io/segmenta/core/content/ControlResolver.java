package io.segmenta.core.content;

import io.segmenta.api.display.Update;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.core.settings.Control;
import io.segmenta.core.settings.ControlEntry;
import io.segmenta.core.settings.Entries;
import io.segmenta.core.settings.Page;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.reading.Reading;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides contrast, power and blink between commands and the settings of the display and its page.
 * The latest change wins: a command covers a setting until that changes, or its page turns.
 */
final class ControlResolver {
  private final Slots slots;
  private final Map<Control, String> covered = new EnumMap<>(Control.class);
  private final Map<Control, String> coveredOnPage = new EnumMap<>(Control.class);
  private Controls commanded;
  private Map<Control, ControlEntry> own = Map.of();
  private Page page = Pages.OWN;

  ControlResolver(ContentSnapshot start, Slots slots) {
    this.slots = slots;
    commanded = start.controls();
    covered.putAll(start.coveredSettings());
  }

  Controls commanded() {
    return commanded;
  }

  /** Returns, for each control whose setting a command covers, what that setting was then. */
  Map<Control, String> coveredSettings() {
    return Map.copyOf(covered);
  }

  void command(Update update) {
    commanded = commanded.with(update);
    for (Control control : Control.values()) {
      if (Controls.isChangedBy(update, control)) {
        if (own.containsKey(control)) {
          covered.put(control, setting(control, false).orElse(covered.getOrDefault(control, "")));
        }
        coveredOnPage.put(control, settingOf(page, control, false).orElse(""));
      }
    }
  }

  /** Ends the commands whose settings have changed since, and tells whether that needs saving. */
  boolean endOutdatedCommands(Entries entries, Page showing) {
    own = entries.controls();
    if (!page.name().equals(showing.name())) {
      coveredOnPage.clear();
    }
    page = showing;
    coveredOnPage
        .entrySet()
        .removeIf(
            it ->
                settingOf(page, it.getKey(), false)
                    .filter(now -> !now.equals(it.getValue()))
                    .isPresent());
    boolean ended = false;
    for (Control control : own.keySet()) {
      if (setting(control, false).filter(now -> !now.equals(covered.get(control))).isPresent()) {
        Controls before = commanded;
        commanded = commanded.withDefault(control);
        ended |= covered.remove(control) != null || !commanded.equals(before);
      }
    }
    return ended;
  }

  /**
   * Returns what applies on a page; for the final look, without any setting that follows a value.
   */
  Controls effective(Page on, boolean isFinal) {
    Controls controls = commanded;
    for (Control control : own.keySet()) {
      if (!covered.containsKey(control)) {
        controls = controls.with(control, setting(control, isFinal));
      }
    }
    for (Control control : on.entries().controls().keySet()) {
      if (!coveredOnPage.containsKey(control)) {
        controls = controls.with(control, settingOf(on, control, isFinal));
      }
    }
    return controls.test() == TestPattern.OFF ? controls.withTest(on.test()) : controls;
  }

  /** Reports each setting, the display's or a page's, whose formula cannot be worked out. */
  void forEachFault(Page on, BiConsumer<String, Absence> faults) {
    for (Control control : own.keySet()) {
      fault(control.key()).ifPresent(why -> faults.accept(control.key(), why));
    }
    for (Control control : on.entries().controls().keySet()) {
      fault(on.prefix() + control.key()).ifPresent(why -> faults.accept(control.key(), why));
    }
  }

  private Optional<Absence> fault(String target) {
    return Optional.ofNullable(slots.reading(target))
        .flatMap(Reading::absence)
        .filter(why -> why.kind() == Absence.Kind.FAULT);
  }

  private Optional<String> setting(Control control, boolean isFinal) {
    return read(own.get(control), control.key(), isFinal);
  }

  private Optional<String> settingOf(Page on, Control control, boolean isFinal) {
    return read(on.entries().controls().get(control), on.prefix() + control.key(), isFinal);
  }

  private Optional<String> read(@Nullable ControlEntry entry, String target, boolean isFinal) {
    if (entry == null || (isFinal && entry.needsUpdates())) {
      return Optional.empty();
    }
    return entry
        .feed()
        .initial()
        .or(
            () ->
                Optional.ofNullable(slots.reading(target))
                    .filter(Reading::isKnown)
                    .map(Reading::value))
        .map(entry::setting);
  }
}
