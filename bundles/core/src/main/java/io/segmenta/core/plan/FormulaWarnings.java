package io.segmenta.core.plan;

import io.segmenta.api.gateway.Finding;
import io.segmenta.core.settings.ContentSettings;
import io.segmenta.core.value.definition.DryRun;
import io.segmenta.core.value.definition.NamedValues;
import io.segmenta.support.keys.AdminProperties;
import io.segmenta.support.keys.DisplayKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Finds the formulas of a configuration that run, but are unlikely to give what is meant. */
public final class FormulaWarnings {
  private FormulaWarnings() {}

  public static List<Finding> of(NamedValues values, List<Map<String, Object>> displays) {
    List<Finding> warnings = new ArrayList<>();
    DryRun dryRun =
        new DryRun(
            values,
            (name, cause) -> warnings.add(finding("", List.of("values", name, "expr"), cause)));
    for (Map<String, Object> properties : displays) {
      // A form may be asked about before its hardware is filled in.
      ContentSettings content =
          ContentSettings.read(AdminProperties.read(properties, DisplayKeys.PROPERTIES));
      String id = String.valueOf(properties.get(DisplayKeys.ID.name()));
      for (ContentSettings.PlacedValue value : content.placedValues()) {
        dryRun.check(
            value.definition(), cause -> warnings.add(finding(id, value.pathOf("expr"), cause)));
      }
    }
    return warnings;
  }

  private static Finding finding(String display, List<String> path, String cause) {
    return new Finding(display, Finding.Kind.SETTING, path, 0, cause);
  }
}
