package io.segmenta.core.plan;

import io.segmenta.api.input.FaultsException;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Panels;
import io.segmenta.core.content.Content;
import io.segmenta.core.plugin.GuardedLayout;
import io.segmenta.core.plugin.PluginException;
import io.segmenta.core.settings.ChipSettings.PanelChoice;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import java.io.File;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Finds and reads panels. */
final class PanelLoader {
  private final Map<String, Panel> byText = new WeakHashMap<>();

  private @Nullable Panels panels;

  void use(@Nullable Panels service) {
    panels = service;
    byText.clear();
  }

  /** Returns the chosen panel; while the layout bundle is away, what was known of it before. */
  Optional<Panel> find(PanelChoice choice, Optional<Panel> known, Findings findings) {
    if (isNone(choice)) {
      return Optional.of(Content.NO_PANEL);
    }
    Panels service = panels;
    if (service == null) {
      findings.missing(PluginException.missing("the layout bundle is not installed"), "panel");
      return known;
    }
    try {
      return text(choice, service, findings)
          .map(text -> byText.computeIfAbsent(text, service::parse));

    } catch (FaultsException e) {
      e.faults().forEach(fault -> findings.panel(fault.line(), fault.cause()));
      return Optional.empty();
    } catch (RuntimeException | Error e) {
      findings.missing(GuardedLayout.blame(service, e), "panel");
      return known;
    }
  }

  /** Returns the keys that the chosen panel names, unless it cannot be read: see {@link #find}. */
  Optional<Map<String, Integer>> keys(PanelChoice choice) {
    Panels service = panels;
    if (isNone(choice)) {
      return Optional.of(Map.of());
    }
    try {
      return service == null
          ? Optional.empty()
          : text(choice, service, new Findings("")).map(service::keys);
    } catch (RuntimeException | Error reportedByFind) {
      return Optional.empty();
    }
  }

  private static boolean isNone(PanelChoice choice) {
    return choice.name().isEmpty() && choice.file().isEmpty() && choice.text().isEmpty();
  }

  private static Optional<String> text(PanelChoice choice, Panels service, Findings findings) {
    Optional<String> text =
        choice
            .text()
            .or(() -> choice.file().map(file -> TextFiles.read(new File(file).toPath())))
            .or(() -> choice.name().flatMap(service::shipped));
    if (text.isEmpty()) {
      String name = choice.name().orElseThrow();
      findings.missingPanel(
          "etc/panels has no %s, so this is an %s"
              .formatted(
                  Words.quote(name + ".yaml"),
                  Words.unknown("panel", name, service.shippedNames())));
    }
    return text;
  }
}
