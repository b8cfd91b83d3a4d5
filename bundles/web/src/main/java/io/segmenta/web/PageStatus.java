package io.segmenta.web;

import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.Report;
import io.segmenta.internal.config.Part;
import io.segmenta.support.inventory.Parts;
import io.segmenta.support.json.Json;
import io.segmenta.support.status.StatusJson;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The status, and what the page needs beyond it, as objects for {@link Json#write}. */
final class PageStatus {
  // Values are sent every second, as their ages change. The status and the metrics list them all.
  private static final int VALUES_SHOWN = 100;

  /** A release's panels and displays, and the values that are shown. */
  private static final int PARTS_SHOWN = 500;

  private PageStatus() {}

  /** Returns the gateway's status, with only the ids of its displays. */
  static Map<String, Object> of(PageServices services, List<String> displays, boolean edit) {
    Map<String, Object> json = services.status();
    if (json.get("values") instanceof List<?> values) {
      json.put("values", values.stream().limit(VALUES_SHOWN).toList());
      json.put("value-count", values.size());
    }
    if (json.get("details") instanceof List<?> details) {
      json.put("details", details.stream().limit(VALUES_SHOWN).toList());
      json.put("problem-count", details.size());
    }
    List<Part> parts = services.parts();
    Stream<Part> released = parts.stream().filter(part -> part.origin() == Part.Origin.RELEASE);
    json.put("parts", Parts.toJson(released.limit(PARTS_SHOWN).toList()));
    json.put("overrides", Parts.overrides(parts).stream().limit(VALUES_SHOWN).toList());
    json.put("displays", displays);
    json.put("edit", edit);
    json.put("reports", services.problems().reports().stream().map(PageStatus::of).toList());
    return json;
  }

  static Map<String, Object> of(Display display) {
    Map<String, Object> json = StatusJson.of(display);
    json.put("covered", new TreeSet<>(display.covered()));
    json.put("raw-pins", GlassJson.of(display.rawPins()));
    return json;
  }

  private static Map<String, Object> of(Report report) {
    Map<String, Object> json = StatusJson.of(report.problem());
    json.put("seconds-ago", report.age().toSeconds());
    return json;
  }
}
