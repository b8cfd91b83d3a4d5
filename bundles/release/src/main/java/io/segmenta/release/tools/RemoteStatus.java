package io.segmenta.release.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.release.format.InventoryReport;
import io.segmenta.support.health.HealthText;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Table;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A gateway's status as its retained topics give it. */
final class RemoteStatus {

  private static final String AVAILABILITY = "/availability";

  private final String base;
  private final Map<String, byte[]> retained;
  private final Cursor inventory;

  /** Takes the payloads by their topics below the base. */
  RemoteStatus(String base, Map<String, byte[]> retained) {
    this.base = base;
    this.retained = Map.copyOf(retained);
    inventory = json("inventory");
  }

  Set<String> displays() {
    Set<String> ids = new TreeSet<>();
    inventory.get("displays").items().forEach(at -> at.name().ifPresent(ids::add));
    retained.keySet().stream()
        .filter(topic -> topic.endsWith(AVAILABILITY) && !payload(topic).isEmpty())
        .map(topic -> topic.substring(0, topic.length() - AVAILABILITY.length()))
        .forEach(ids::add);
    return ids;
  }

  boolean isOk() {
    return isOnline() && health().ok();
  }

  Map<String, Object> toJson() {
    return Json.object(
        "gateway", base,
        "online", isOnline(),
        "status", isOnline() ? health().status() : "offline",
        "details", health().problems(),
        "displays", displays().stream().map(this::displayJson).toList(),
        "inventory", inventory.node());
  }

  String text() {
    PublishedHealth health = health();
    String state = isOnline() ? "online" : "offline; what follows is the last that it published";
    return Words.oneLine(base + ": " + state)
        + "\n"
        + section("Displays", displayTable())
        + (inventory.get("version").exists() ? section("Release", release()) : "")
        + section(
            "Health",
            health.status()
                + "\n"
                + HealthText.problems(health.problems())
                + (health.omitted() > 0 ? "and " + health.omitted() + " more" : ""));
  }

  private boolean isOnline() {
    return payload("status").equals("online");
  }

  private PublishedHealth health() {
    List<String> offline =
        displays().stream().filter(id -> payload(id + AVAILABILITY).equals("offline")).toList();
    return PublishedHealth.read(
        retained.getOrDefault("health", new byte[0]), offline, InventoryReport.read(inventory));
  }

  private Map<String, Object> displayJson(String id) {
    return Json.object(
        "id",
        id,
        "availability",
        isOnline() && payload(id + AVAILABILITY).equals("online") ? "online" : "offline",
        "state",
        json(id + "/state").node());
  }

  private String displayTable() {
    Table table = new Table("DISPLAY", "CHIP", "SHOWS", "STATE");
    for (String id : displays()) {
      Cursor state = json(id + "/state");
      String shown =
          state.get("fields").entries().stream()
              .map(field -> "[" + Payloads.text(field, "shown") + "]")
              .collect(Collectors.joining(" "));
      String availability = payload(id + AVAILABILITY);
      table.row(
          id,
          Payloads.text(state, "chip"),
          shown.isEmpty() ? Payloads.NONE : shown,
          availability.isEmpty() ? Payloads.NONE : availability);
    }
    return table.toString();
  }

  private String release() {
    return Words.oneLine(
        "version %s, %s, %s"
            .formatted(
                Payloads.text(inventory, "version"),
                inventory.get("release").text().map(it -> "release " + it).orElse("no release"),
                inventory.get("group").text().map(it -> "group " + it).orElse("updates are off")));
  }

  private String payload(String topic) {
    return new String(retained.getOrDefault(topic, new byte[0]), UTF_8);
  }

  private Cursor json(String topic) {
    return Payloads.parse(retained.getOrDefault(topic, new byte[0]));
  }

  private static String section(String title, String lines) {
    return title + "\n" + (lines.isEmpty() ? "none" : lines).indent(2);
  }
}
