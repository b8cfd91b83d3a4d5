package io.segmenta.core.plan;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panel;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.settings.ChipSettings.PanelChoice;
import io.segmenta.core.settings.DisplaySettings;
import io.segmenta.core.settings.Entries;
import io.segmenta.core.settings.FieldEntry;
import io.segmenta.support.text.Words;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Checks a panel against the entries that name its parts, and the chip that is to light it. */
final class PanelCheck {
  private static final int LISTED_PINS = 10;

  private final Panel panel;
  private final Findings findings;

  PanelCheck(Panel panel, Findings findings) {
    this.panel = panel;
    this.findings = findings;
  }

  void checkEntries(DisplaySettings settings) {
    checkEntries(List.of(), settings.content().entries());
    for (int page = 0; page < settings.content().pages().size(); page++) {
      checkEntries(
          List.of("pages", String.valueOf(page)), settings.content().pages().get(page).entries());
    }
  }

  private void checkEntries(List<String> path, Entries entries) {
    checkNames(path, "field", entries.fields().keySet(), panel.fields().keySet());
    checkNames(path, "icon", entries.icons().keySet(), panel.icons().keySet());
    checkNames(path, "bar", entries.bars().keySet(), panel.bars().keySet());
    for (String field : panel.fields().keySet()) {
      FieldEntry entry = entries.fields().get(field);
      if (entry != null && entry.feed().initial().isPresent()) {
        try {
          entry.check(entry.feed().initial().get());
        } catch (RefusedException e) {
          fault("'value': " + e.getMessage(), path, "fields", field, "value");
        }
      }
    }
  }

  void checkPins(PanelChoice choice, Encoder encoder) {
    Abilities abilities = encoder.abilities();
    Frame unreachable = Frame.of(abilities.unreachablePins().keySet());
    List<Pin> missing = panel.pins().without(abilities.pins()).without(unreachable).pins();
    Function<Pin, String> lacks =
        pin ->
            "%s has no pin %s: as it is set up, it has %d SEG by %d COM lines, counted from 0"
                .formatted(encoder.model().id(), pin, abilities.segs(), abilities.coms());
    boolean ownFile = choice.file().isPresent() || choice.text().isPresent();
    if (ownFile) {
      missing.stream()
          .limit(LISTED_PINS)
          .forEach(pin -> findings.panel(panel.lines().getOrDefault(pin, 1), lacks.apply(pin)));
    } else if (!missing.isEmpty()) {
      findings.setting("this panel does not fit: " + lacks.apply(missing.get(0)), "panel");
    }
  }

  private void checkNames(List<String> path, String kind, Set<String> named, Set<String> known) {
    for (String name : named) {
      if (Words.match(name, known).isEmpty()) {
        fault("in the panel, " + Words.unknown(kind, name, known), path, kind + "s", name);
      }
    }
  }

  private void fault(String cause, List<String> path, String... rest) {
    findings.setting(cause, Stream.concat(path.stream(), Stream.of(rest)).toArray(String[]::new));
  }
}
