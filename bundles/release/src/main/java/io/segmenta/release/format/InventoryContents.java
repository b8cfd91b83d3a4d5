package io.segmenta.release.format;

import io.segmenta.internal.config.Part;
import io.segmenta.support.inventory.Parts;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The part of a gateway's inventory that tells whether a release fits it, and what would override
 * the release.
 *
 * @param format the latest format of releases that it takes
 * @param configured whether the release that runs has given it values or displays
 * @param own its own bundles, panels, displays and values, which win over any release's
 */
public record InventoryContents(int format, boolean configured, List<Part> own) {
  /** With these, an inventory still fits the 128 kB that some hosted brokers allow. */
  private static final int MAX_PARTS = 500;

  public static InventoryContents of(List<Part> parts) {
    List<Part> own =
        parts.stream()
            .filter(part -> part.origin() != Part.Origin.RELEASE)
            .sorted(Comparator.comparing(part -> part.origin() != Part.Origin.OVERRIDE))
            .limit(MAX_PARTS)
            .toList();
    return new InventoryContents(
        Manifest.LATEST_FORMAT, Parts.haveReleaseConfiguration(parts), own);
  }

  /** Reads what it can of an inventory, which anybody may have published. */
  public static InventoryContents read(Cursor inventory) {
    Cursor own = inventory.get("own");
    return new InventoryContents(
        inventory.get("format").integer(1, Short.MAX_VALUE).orElse(Manifest.PLAIN_FORMAT),
        inventory.get("configured").text().orElse("").equals("true"),
        (own.exists() ? Parts.read(own) : deployed(inventory.get("bundles")))
            .stream().limit(MAX_PARTS).toList());
  }

  /** Returns its keys of the inventory. */
  public Map<String, Object> toJson() {
    return Json.object("format", format, "configured", configured, "own", Parts.toJson(own));
  }

  /** A gateway of an earlier version tells only of its bundles, and not of their files. */
  private static List<Part> deployed(Cursor bundles) {
    List<String> released = names(bundles, "release");
    return names(bundles, "deploy").stream()
        .map(
            name ->
                new Part(
                    Part.Kind.BUNDLE,
                    name,
                    "deploy/",
                    released.contains(name) ? Part.Origin.OVERRIDE : Part.Origin.OWN))
        .toList();
  }

  private static List<String> names(Cursor bundles, String origin) {
    return bundles.items().stream()
        .filter(at -> at.get("origin").text().orElse("").equals(origin))
        .filter(at -> !at.get("problem").exists())
        .flatMap(at -> at.get("name").text().stream())
        .toList();
  }
}
