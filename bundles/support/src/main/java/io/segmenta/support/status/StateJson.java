package io.segmenta.support.status;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayState;
import io.segmenta.api.display.ExplainedState;
import io.segmenta.api.display.IconState;
import io.segmenta.internal.display.CoveredState;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The JSON of a display's {@code state}. */
public final class StateJson {
  private StateJson() {}

  /** Returns the text, with the reason for each part that has no value. */
  public static String write(Display display) {
    return Json.write(of(display));
  }

  /** Returns the object, for {@link Json#write}. */
  public static Map<String, Object> of(Display display) {
    return of(CoveredState.of(display));
  }

  static Map<String, Object> of(CoveredState covered) {
    ExplainedState explained = covered.explained();
    DisplayState state = explained.state();
    Map<String, Object> fields = new LinkedHashMap<>();
    state
        .fields()
        .forEach(
            (name, field) -> {
              Map<String, Object> json =
                  Json.object("value", field.value(), "shown", field.shown());
              Optional.ofNullable(explained.reasons().get("fields." + name))
                  .ifPresent(why -> json.put("reason", why));
              fields.put(name, json);
            });
    Map<String, Object> icons = new LinkedHashMap<>();
    state.icons().forEach((name, icon) -> icons.put(name, icon(icon)));
    return Json.object(
        "fields", fields,
        "icons", icons,
        "bars", state.bars(),
        "power", state.power(),
        "blink", state.blink().word(),
        "contrast", state.contrast(),
        "test", state.test().word(),
        "page", state.page(),
        "page-held", state.pageHeld(),
        "cover", covered.cover().map(Cursor::wordFor),
        "notifications", covered.notifications().stream().map(StateJson::of).toList(),
        "chip", state.chip(),
        "driver",
            state.driver().map(d -> Json.object("bundle", d.bundle(), "version", d.version())));
  }

  private static Map<String, Object> of(CoveredState.Posted notification) {
    return Json.object("id", notification.id(), "held", notification.held());
  }

  /** Returns an icon's state as JSON has it: a boolean, or {@code BLINK}. */
  public static Object icon(IconState state) {
    return state == IconState.BLINK ? "BLINK" : (Object) (state == IconState.ON);
  }
}
