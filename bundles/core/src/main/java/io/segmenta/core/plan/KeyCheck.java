package io.segmenta.core.plan;

import io.segmenta.api.display.Update;
import io.segmenta.api.layout.Panel;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.settings.ContentSettings;
import io.segmenta.core.settings.DisplaySettings;
import io.segmenta.core.settings.KeySettings;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Checks a display's keys against its panel, its chip and its pages. */
final class KeyCheck {
  private final DisplaySettings settings;
  private final Findings findings;

  KeyCheck(DisplaySettings settings, Findings findings) {
    this.settings = settings;
    this.findings = findings;
  }

  /**
   * Returns, for each chip, its number for each key that its panel names. A key that several panels
   * name is pressed on any of their chips.
   *
   * @param ofPanels the keys that each chip's panel names
   */
  List<Map<String, Integer>> numbers(List<ChipPlan> chips, List<Map<String, Integer>> ofPanels) {
    Set<String> known = new LinkedHashSet<>();
    ofPanels.forEach(keys -> known.addAll(keys.keySet()));
    for (String name : settings.chipKeys()) {
      if (Words.match(name, known).isEmpty()) {
        String cause =
            known.isEmpty()
                ? "the panel names no keys"
                : "in the panel, " + Words.unknown("key", name, known);
        findings.setting("a button needs its line, as in 'gpio: 17'; " + cause, "keys", name);
      }
    }
    return IntStream.range(0, chips.size())
        .mapToObj(i -> numbers(ofPanels.get(i), chips.get(i).encoder()))
        .toList();
  }

  private Map<String, Integer> numbers(Map<String, Integer> ofPanel, Optional<Encoder> encoder) {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    for (String name : settings.chipKeys()) {
      Optional<Integer> number = Words.match(name, ofPanel.keySet()).map(ofPanel::get);
      if (number.isPresent()
          && encoder.isPresent()
          && number.get() >= encoder.get().abilities().keys()) {
        findings.setting(
            "the panel makes this key number %d, counted from 0, but %s scans %d keys"
                .formatted(number.get(), encoder.get().model(), encoder.get().abilities().keys()),
            "keys",
            name);
      } else {
        number.ifPresent(it -> numbers.put(name, it));
      }
    }
    return numbers;
  }

  /** Finds the pages and parts that actions name and the display lacks. */
  void checkActions(Optional<Panel> panel) {
    for (KeySettings key : settings.keys()) {
      key.press().ifPresent(action -> check(action, panel, "keys", key.name(), "press"));
      key.hold().ifPresent(action -> check(action, panel, "keys", key.name(), "hold"));
    }
  }

  private void check(KeySettings.Action action, Optional<Panel> panel, String... path) {
    if (action instanceof KeySettings.Apply apply) {
      Update update = apply.update();
      List<String> pages = new ArrayList<>(settings.pageNames());
      pages.addAll(ContentSettings.PAGE_COMMANDS);
      check("page", update.page().stream().toList(), pages, path);
      panel.ifPresent(
          it -> {
            check("field", update.fields().keySet(), it.fields().keySet(), path);
            check("icon", update.icons().keySet(), it.icons().keySet(), path);
            check("bar", update.bars().keySet(), it.bars().keySet(), path);
          });
    }
  }

  private void check(
      String kind, Collection<String> named, Collection<String> known, String... path) {
    for (String name : named) {
      if (Words.match(name, known).isEmpty()) {
        findings.setting(Words.unknown(kind, name, known), path);
      }
    }
  }
}
