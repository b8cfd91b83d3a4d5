package io.segmenta.core.content;

import io.segmenta.api.display.IconState;
import io.segmenta.api.display.Update;
import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Value;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.text.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks the parts of an update against a panel, and spells their names as the panel does. */
final class UpdateResolver {
  record Resolved(
      Map<String, Value> fields, Map<String, IconState> icons, Map<String, Double> bars) {
    /** Returns the icons' states as a slot holds them. */
    Map<String, Value> iconValues() {
      Map<String, Value> values = new LinkedHashMap<>();
      icons.forEach((name, state) -> values.put(name, Value.text(state.name())));
      return values;
    }

    Map<String, Value> barValues() {
      Map<String, Value> values = new LinkedHashMap<>();
      bars.forEach((name, share) -> values.put(name, Value.number(share.toString())));
      return values;
    }
  }

  private final @Nullable Panel panel;

  /**
   * @param panel null until it has been read; any name is then accepted
   */
  UpdateResolver(@Nullable Panel panel) {
    this.panel = panel;
  }

  Resolved resolve(Update update) {
    Resolved values =
        new Resolved(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    BiConsumer<String, Value> field =
        (name, value) -> values.fields().put(name, Numerals.withinLimit(value));
    update.mainField().ifPresent(value -> field.accept(mainField(), value));
    update.fields().forEach((name, v) -> field.accept(name("field", name, Panel::fields), v));
    update.icons().forEach((name, v) -> values.icons().put(name("icon", name, Panel::icons), v));
    update
        .bars()
        .forEach((name, v) -> values.bars().put(name("bar", name, Panel::bars), percent("bar", v)));
    return values;
  }

  /** Refuses controls that are out of range, or that a chip with known abilities lacks. */
  static void checkControls(Update update, @Nullable Abilities abilities) {
    update.contrast().ifPresent(share -> percent("contrast", share));
    if (abilities == null) {
      return;
    }
    if (update.contrast().isPresent() && abilities.contrastLevels() == 0) {
      throw new RefusedException(abilities.whyNoContrast());
    }
    Frame missing = update.pins().orElse(Frame.EMPTY).without(abilities.pins());
    if (!missing.isEmpty()) {
      throw new RefusedException("the chip has no pin " + missing.pins().get(0));
    }
  }

  private static double percent(String what, double share) {
    if (!(share >= 0 && share <= 100)) {
      throw new RefusedException("a " + what + " takes a number from 0 to 100, not " + share);
    }
    return Math.abs(share);
  }

  private String mainField() {
    if (panel == null) {
      return Slots.MAIN;
    }
    return panel.mainField().orElseThrow(() -> refusal("its panel has no field to show text in"));
  }

  private String name(String kind, String name, Function<Panel, Map<String, ?>> parts) {
    if (panel == null && Words.isName(name)) {
      return name;
    }
    Set<String> known = panel == null ? Set.of() : parts.apply(panel).keySet();
    return Words.match(name, known).orElseThrow(() -> refusal(Words.unknown(kind, name, known)));
  }

  private RefusedException refusal(String cause) {
    return new RefusedException(
        Content.NO_PANEL.equals(panel)
            ? "this display has no panel yet: name one with 'panel', or map the glass in the wizard"
            : cause);
  }
}
