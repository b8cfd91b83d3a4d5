package io.segmenta.web;

import io.segmenta.api.gateway.ConfigurationReader.Contents;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.value.Preview;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import io.segmenta.web.setup.ConfigurationEditor;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a field would show with settings that are not saved yet. */
final class Previews {
  private Previews() {}

  /**
   * Answers a request that has the {@code id} of a running display, its new {@code settings}, a
   * {@code field}, and any {@code page}, {@code values}, and {@code messages} by topic.
   */
  static Map<String, Object> of(PageServices services, ConfigurationEditor editor, Cursor request) {
    String id = SetupRoutes.required(request, "id");
    Panel panel =
        services
            .display(id)
            .description()
            .panel()
            .orElseThrow(() -> new HttpError(409, "this display has no panel yet"));
    Node empty = new Node.Mapping(Map.of(), 1);
    Contents draft =
        editor.draft(
            services.inspector(),
            request.get("values").node().orElse(empty),
            id,
            request.get("settings").node().orElse(empty));
    Map<String, String> messages = new LinkedHashMap<>();
    request
        .get("messages")
        .entries()
        .forEach(message -> messages.put(message.key(), message.text().orElse("")));
    Preview preview =
        services
            .previewer()
            .preview(
                draft.values(),
                draft.displays().getOrDefault(id, Map.of()),
                panel,
                request.get("page").text(),
                SetupRoutes.required(request, "field"),
                messages);
    return Json.object(
        "shown", preview.rendering().shown(),
        "frames", preview.rendering().steps().stream().map(GlassJson::of).toList(),
        "icons", GlassJson.of(preview.icons()),
        "reason", preview.reason(),
        "steps", preview.steps().stream().map(Previews::json).toList());
  }

  private static Map<String, Object> json(Preview.Step step) {
    return Json.object("value", step.value(), "key", step.key(), "result", step.result());
  }
}
