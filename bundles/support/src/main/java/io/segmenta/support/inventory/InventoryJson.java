package io.segmenta.support.inventory;

import io.segmenta.api.install.InstalledBundle;
import io.segmenta.api.install.Inventory;
import io.segmenta.internal.config.Part;
import io.segmenta.internal.config.RunningConfiguration;
import io.segmenta.support.json.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The release, the bundles and the parts, as objects for {@link Json#write}. */
public final class InventoryJson {
  private InventoryJson() {}

  /** Returns the keys {@code release}, {@code bundles} and {@code parts} of the status. */
  public static Map<String, Object> status(
      Optional<Inventory> inventory, Optional<RunningConfiguration> configuration) {
    return Json.object(
        "release",
        inventory.map(
            it -> Json.object("serial", it.release(), "group", it.group(), "update", it.update())),
        "bundles",
        of(inventory.map(Inventory::bundles).orElse(List.of())),
        "parts",
        Parts.toJson(parts(inventory, configuration)));
  }

  /** Like {@link Parts#of}, but allows for Karaf, which has no inventory. */
  public static List<Part> parts(
      Optional<Inventory> inventory, Optional<RunningConfiguration> configuration) {
    return Parts.of(inventory.map(Inventory::bundles).orElse(List.of()), configuration);
  }

  /** Returns each bundle, with a {@code problem} only where it has one. */
  public static List<Map<String, Object>> of(List<InstalledBundle> bundles) {
    return bundles.stream().map(InventoryJson::of).toList();
  }

  /** Returns {@code shipped}, {@code release} or {@code deploy}. */
  public static String origin(InstalledBundle bundle) {
    return bundle.origin().name().toLowerCase(Locale.ROOT);
  }

  private static Map<String, Object> of(InstalledBundle bundle) {
    Map<String, Object> json =
        Json.object(
            "name", bundle.plugin().bundle(),
            "version", bundle.plugin().version(),
            "origin", origin(bundle),
            "serving", bundle.serving());
    bundle.problem().ifPresent(problem -> json.put("problem", problem));
    return json;
  }
}
