package io.segmenta.web;

import io.segmenta.api.gateway.Checker;
import io.segmenta.internal.values.FormulaChecker;
import io.segmenta.support.json.Json;
import io.segmenta.support.keys.AdminProperties;
import io.segmenta.support.keys.DisplayKeys;
import io.segmenta.support.tree.Cursor;
import java.util.List;
import java.util.Map;

/** Warnings about the formulas of a form that is not saved yet. */
final class FormWarnings {
  private FormWarnings() {}

  /** Answers a request that has the {@code values}, and {@code settings} for a display's form. */
  static Map<String, Object> of(Checker checker, Cursor request) {
    Cursor settings = request.get("settings");
    List<Map<String, Object>> displays =
        settings.exists()
            ? List.of(AdminProperties.write(settings, DisplayKeys.DISPLAY))
            : List.of();
    String values = request.get("values").node().map(Json::write).orElse("{}");
    return Json.object(
        "warnings",
        FormulaChecker.formulaWarnings(checker, values, displays).stream()
            .map(
                it ->
                    Json.object(
                        "place",
                        String.join(".", it.path().subList(0, it.path().size() - 1)),
                        "cause",
                        it.cause()))
            .toList());
  }
}
