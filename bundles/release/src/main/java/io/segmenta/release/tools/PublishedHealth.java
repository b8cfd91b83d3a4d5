package io.segmenta.release.tools;

import io.segmenta.release.format.InventoryReport;
import io.segmenta.release.format.Progress;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a gateway last said of its health, which anybody may have published.
 *
 * @param problems each with the members of its JSON
 * @param omitted how many more it has
 */
record PublishedHealth(boolean ok, List<Map<String, String>> problems, int omitted) {
  /**
   * Reads the payload of {@code health}. Where there is none, because the gateway is older or the
   * broker denies the topic, it is inferred from the offline displays and the inventory.
   */
  static PublishedHealth read(
      byte[] payload, Collection<String> offlineDisplays, InventoryReport report) {
    return parse(payload).orElseGet(() -> inferred(offlineDisplays, report));
  }

  String status() {
    return ok ? "ok" : "degraded";
  }

  Map<String, Object> toJson() {
    Map<String, Object> json = Json.object("status", status(), "problems", problems);
    if (omitted > 0) {
      json.put("omitted", omitted);
    }
    return json;
  }

  /** Returns a sentence for each problem that degrades it. */
  List<String> causes() {
    List<String> causes = new ArrayList<>();
    boolean valueSeen = false;
    for (Map<String, String> problem : problems) {
      String kind = problem.getOrDefault("kind", "");
      valueSeen |= kind.equals("value");
      if (!kind.equals("value")) {
        causes.add(
            Optional.ofNullable(problem.get("display")).map(id -> id + ": ").orElse("")
                + problem.getOrDefault("message", kind)
                + Optional.ofNullable(problem.get("since")).map(it -> "; since " + it).orElse(""));
      }
    }
    // Problems of values come last, so if one is listed, all that are omitted are of values too.
    if (omitted > 0 && !valueSeen) {
      causes.add("and " + omitted + " more");
    }
    return causes;
  }

  private static Optional<PublishedHealth> parse(byte[] payload) {
    Cursor root = Payloads.parse(payload);
    List<Map<String, String>> problems =
        root.get("problems").items().stream().map(PublishedHealth::texts).toList();
    int omitted = root.get("omitted").integer(0, Integer.MAX_VALUE).orElse(0);
    return root.get("status")
        .text()
        .map(it -> new PublishedHealth(it.equals("ok"), problems, omitted));
  }

  private static PublishedHealth inferred(Collection<String> displays, InventoryReport report) {
    List<Map<String, String>> problems = new ArrayList<>();
    for (String id : displays) {
      Map<String, String> problem = new LinkedHashMap<>();
      problem.put("display", id);
      problem.put("message", "offline, and the broker holds no health that says why");
      problems.add(problem);
    }
    report
        .update()
        .filter(it -> it.state() == Progress.State.FAILED)
        .ifPresent(
            it -> problems.add(new TreeMap<>(Map.of("kind", "release", "message", it.message()))));
    return new PublishedHealth(problems.isEmpty(), problems, 0);
  }

  private static Map<String, String> texts(Cursor problem) {
    Map<String, String> texts = new LinkedHashMap<>();
    problem.entries().forEach(at -> at.text().ifPresent(text -> texts.put(at.key(), text)));
    return texts;
  }
}
