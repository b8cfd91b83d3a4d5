package io.segmenta.web;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.Bar;
import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Place;
import io.segmenta.internal.display.DisplayChip;
import io.segmenta.support.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** What a glass is made of, as objects for {@link Json#write}. Lists keep the panel's order. */
final class GlassJson {
  private GlassJson() {}

  static Map<String, Object> of(Display display) {
    Description description = display.description();
    return Json.object(
        "id", display.id(),
        "keys", display.keys(),
        "panel", description.panel().map(GlassJson::of),
        "pages", description.pages(),
        "chip", description.abilities().map(GlassJson::of),
        "chips", DisplayChip.of(display).stream().map(GlassJson::of).toList());
  }

  private static Map<String, Object> of(DisplayChip chip) {
    Description description = chip.description();
    return Json.object(
        "first-seg", chip.firstSeg(),
        "panel-name", description.panelName(),
        "panel", description.panel().map(GlassJson::of),
        "chip", description.abilities().map(GlassJson::of));
  }

  static Map<String, Object> of(Panel panel) {
    return Json.object(
        "name", panel.name(),
        "fields", named(panel.fields(), GlassJson::of),
        "icons",
            named(panel.icons(), i -> Json.object("pins", of(i.pins()), "place", of(i.place()))),
        "bars", named(panel.bars(), GlassJson::of));
  }

  static List<List<Integer>> of(Frame frame) {
    return frame.pins().stream().map(pin -> List.of(pin.seg(), pin.com())).toList();
  }

  private static Map<String, Object> of(Abilities chip) {
    return Json.object(
        "segs", chip.segs(),
        "coms", chip.coms(),
        "leds", chip.drivesLeds(),
        "contrast-levels", chip.contrastLevels());
  }

  private static Map<String, Object> of(Field field) {
    return Json.object(
        "digits", field.digits().stream().map(GlassJson::of).toList(),
        "minus", of(field.minus()),
        "half-digit", of(field.halfDigit()),
        "leading-dp", of(field.leadingDp()),
        "glyphs", field.glyphs(),
        "place", of(field.place()));
  }

  private static Map<String, Object> of(Digit digit) {
    return Json.object(
        "kind", digit.kind().segments().size(),
        "segments", named(digit.segments(), pins -> Json.object("pins", of(pins))),
        "dp", of(digit.dp()),
        "colon", of(digit.colon()));
  }

  private static Map<String, Object> of(Bar bar) {
    return Json.object(
        "levels", bar.levels().stream().map(GlassJson::of).toList(), "place", of(bar.place()));
  }

  private static Optional<Map<String, Object>> of(Optional<Place> place) {
    return place.map(at -> Json.object("x", at.x(), "y", at.y(), "size", at.size()));
  }

  private static <T> List<Object> named(
      Map<String, T> things, Function<T, Map<String, Object>> toJson) {
    List<Object> list = new ArrayList<>();
    things.forEach(
        (name, thing) -> {
          Map<String, Object> json = Json.object("name", name);
          json.putAll(toJson.apply(thing));
          list.add(json);
        });
    return list;
  }
}
