package io.segmenta.config;

import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import io.segmenta.api.layout.Panels;
import io.segmenta.internal.config.Part;
import io.segmenta.support.files.PanelFolders;
import io.segmenta.support.keys.ChipProperties;
import io.segmenta.support.keys.DisplayKeys;
import io.segmenta.support.keys.Key;
import io.segmenta.support.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The panel files of one {@link Draft}: the gateway's own, which take precedence, and the
 * release's.
 */
final class PanelFiles {
  private final Map<String, Source> own;
  private final Map<String, Source> effective = new TreeMap<>();
  private final List<Part> parts = new ArrayList<>();
  private final Set<Path> inUse = new HashSet<>();
  private final Set<FileFault> faults = new LinkedHashSet<>();

  PanelFiles(Home home, Map<String, Source> own, Map<String, Source> ofRelease) {
    this.own = own;
    Set<String> ownNames = inAnyCase(own.keySet());
    Set<String> released = inAnyCase(ofRelease.keySet());
    own.forEach(
        (name, file) ->
            add(
                home,
                name,
                file,
                released.contains(name) ? Part.Origin.OVERRIDE : Part.Origin.OWN));
    ofRelease.forEach(
        (name, file) -> {
          if (!ownNames.contains(name)) {
            add(home, name, file, Part.Origin.RELEASE);
          }
        });
  }

  List<Part> parts() {
    return parts;
  }

  /** Returns a display's properties with the panel that each chip names, or else that of its id. */
  Map<String, Object> addTo(Map<String, Object> display) {
    Map<String, Object> properties = display;
    List<Map<String, Object>> chips = ChipProperties.of(display);
    for (int i = 0; i < chips.size(); i++) {
      for (Map.Entry<Key<String>, String> added : panelOf(chips.get(i)).entrySet()) {
        properties = ChipProperties.with(properties, i, added.getKey(), added.getValue());
      }
    }
    return properties;
  }

  private Map<Key<String>, String> panelOf(Map<String, Object> chip) {
    Map<Key<String>, String> properties = new LinkedHashMap<>();
    Optional<String> named =
        Optional.ofNullable(chip.get("panel")).map(it -> PanelFolders.panelName(it.toString()));
    named.ifPresent(name -> properties.put(DisplayKeys.PANEL, name));
    Optional<Source> file =
        Words.match(named.orElse(String.valueOf(chip.get("id"))), effective.keySet())
            .map(effective::get);
    if (file.isPresent()) {
      inUse.add(file.get().path());
      properties.put(DisplayKeys.PANEL_FILE, file.get().path().toString());
      try {
        properties.put(DisplayKeys.PANEL_TEXT, file.get().text());
      } catch (FaultsException e) {
        e.faults().forEach(fault -> fault(file.get().path(), fault));
      }
    }
    return properties;
  }

  /** Adds the faults of the files that no display uses. */
  void checkUnused(Panels panels) {
    for (Source file : effective.values()) {
      try {
        if (!inUse.contains(file.path())) {
          panels.parse(file.text());
        }
      } catch (FaultsException e) {
        e.faults().forEach(fault -> fault(file.path(), fault));
      }
    }
  }

  void fault(Path file, Fault fault) {
    faults.add(new FileFault(file, fault));
  }

  /** Returns the faults by file and line. */
  List<FileFault> faults() {
    return faults.stream()
        .sorted(Comparator.comparing(FileFault::file).thenComparingInt(it -> it.fault().line()))
        .toList();
  }

  /** Returns the text of each of the gateway's own files, by its file name. */
  Map<String, String> ownTexts() {
    Map<String, String> texts = new TreeMap<>();
    for (Source file : own.values()) {
      texts.put(String.valueOf(file.path().getFileName()), textOrNothing(file));
    }
    return texts;
  }

  // An unused panel need not be readable. Saved as empty, it is still a fault once it is used.
  private static String textOrNothing(Source file) {
    try {
      return file.text();
    } catch (FaultsException e) {
      return "";
    }
  }

  private void add(Home home, String name, Source file, Part.Origin origin) {
    effective.put(name, file);
    parts.add(new Part(Part.Kind.PANEL, name, home.relative(file.path()), origin));
  }

  private static Set<String> inAnyCase(Set<String> names) {
    Set<String> set = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    set.addAll(names);
    return set;
  }
}
