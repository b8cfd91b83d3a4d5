package io.segmenta.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.gateway.Checker;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panels;
import io.segmenta.support.files.PanelFolders;
import io.segmenta.support.hints.Hints;
import io.segmenta.support.json.Json;
import io.segmenta.support.keys.AdminProperties;
import io.segmenta.support.keys.DisplayKeys;
import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.keys.Key;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import io.segmenta.support.yaml.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One reading of the files: what they would configure, and what is wrong with them. */
final class Draft {
  private static final int VERSION = 1;

  /** A fault in one of the files. */
  record FileFault(Path file, Fault fault) {
    @Override
    public String toString() {
      return Words.oneLine(fault.in(file));
    }
  }

  private final Home home;
  private final Set<FileFault> faults = new LinkedHashSet<>();
  private final Set<Path> panelsInUse = new HashSet<>();
  private final Map<Path, String> panelTexts = new HashMap<>();
  private final Node document;
  private final Cursor root;
  private final Settings settings;
  private final Configurations configurations;

  Draft(Home home) {
    this(home, () -> TextFiles.read(home.configuration()));
  }

  /** Reads this text in place of segmenta.yaml. */
  Draft(Home home, String text) {
    this(home, () -> TextFiles.decode(text.getBytes(UTF_8)));
  }

  private Draft(Home home, Supplier<String> text) {
    this.home = home;
    document = parse(text);
    root = Cursor.root(document);
    settings = Settings.of(root, GatewayKeys.ROOT);
    if (settings.get(GatewayKeys.VERSION) > VERSION) {
      settings.fault(
          GatewayKeys.VERSION, "this release reads version 1; the file is for a later one");
    }
    ConnectionSections connections = new ConnectionSections(home);
    configurations =
        new Configurations(
            displays(),
            Map.of(
                "trace",
                settings.parse(GatewayKeys.TRACE, home::resolve).map(Path::toString).orElse(""),
                "values",
                settings.at(GatewayKeys.VALUES).node().map(Json::write).orElse("{}")),
            connections.mqtt(settings.at(GatewayKeys.MQTT)),
            section(GatewayKeys.WEB).map(connections::web),
            section(GatewayKeys.UPDATES).map(connections::updates));
    root.faults().forEach(fault -> fault(home.configuration(), fault.line(), fault.cause()));
  }

  Configurations configurations() {
    return configurations;
  }

  /** Returns the faults, those of segmenta.yaml first, each file by line. */
  List<String> faults() {
    return sortedFaults().map(FileFault::toString).toList();
  }

  /** Returns the faults by their lines in segmenta.yaml, where those of other files have line 0. */
  List<Fault> faultsOfText() {
    return sortedFaults()
        .map(it -> isOfText(it) ? it.fault() : new Fault(0, it.toString()))
        .toList();
  }

  /** Adds the findings of the installed plug-ins, at their lines, as far as they count. */
  void check(Checker checker, Predicate<Finding> counts) {
    String values = configurations.values();
    for (Finding finding : checker.check(values, List.copyOf(configurations.displays().values()))) {
      Map<String, Object> display =
          finding.display().isEmpty() ? Map.of() : configurations.displays().get(finding.display());
      if (display == null || !counts.test(finding)) {
        continue;
      }
      if (finding.kind() == Finding.Kind.PANEL
          && display.get("panel-file") instanceof String file) {
        fault(Path.of(file), finding.panelLine(), finding.cause());
      } else {
        fault(home.configuration(), lineOf(finding), finding.cause());
      }
    }
  }

  /** Returns what would not keep a display from running, each at the line of its display. */
  List<String> warnings(Checker checker) {
    List<String> warnings = new ArrayList<>();
    for (Map.Entry<String, Map<String, Object>> display : configurations.displays().entrySet()) {
      int line = settings.at(GatewayKeys.DISPLAYS).get(display.getKey()).line();
      for (String warning : checker.warnings(display.getValue())) {
        String cause = "warning: display " + Words.quote(display.getKey()) + ": " + warning;
        warnings.add(new FileFault(home.configuration(), new Fault(line, cause)).toString());
      }
    }
    return warnings;
  }

  /** Adds the faults of the panel files that no display uses. */
  void checkUnusedPanels(Panels panels) {
    for (Path file : panelFiles().values()) {
      try {
        if (!panelsInUse.contains(file)) {
          panels.parse(TextFiles.read(file));
        }
      } catch (FaultsException e) {
        faults(file, e);
      }
    }
  }

  /** Returns a section that is written, even with nothing in it. */
  private Optional<Cursor> section(Key<Cursor> key) {
    boolean written =
        root.entries().stream().anyMatch(entry -> entry.key().equalsIgnoreCase(key.name()));
    return written ? Optional.of(settings.at(key)) : Optional.empty();
  }

  private Stream<FileFault> sortedFaults() {
    if (faults.isEmpty()) {
      return Stream.empty();
    }
    List<Fault> ofText = faults.stream().filter(this::isOfText).map(FileFault::fault).toList();
    return Stream.concat(
        Hints.explain(document, GatewayKeys.ROOT, ofText).stream()
            .map(fault -> new FileFault(home.configuration(), fault)),
        faults.stream()
            .filter(it -> !isOfText(it))
            .sorted(
                Comparator.comparing(FileFault::file).thenComparingInt(it -> it.fault().line())));
  }

  private boolean isOfText(FileFault fault) {
    return fault.file().equals(home.configuration());
  }

  private Node parse(Supplier<String> text) {
    try {
      Node parsed = Yaml.parse(text.get());
      if (!Cursor.root(parsed).exists()) {
        // It may be an editor half way through saving, and must not remove every display.
        fault(home.configuration(), 1, "the file is empty: it needs at least 'displays:'");
      }
      return parsed;
    } catch (FaultsException e) {
      faults(home.configuration(), e);
      return new Node.Mapping(Map.of(), 1);
    }
  }

  private Map<String, Map<String, Object>> displays() {
    Map<String, Map<String, Object>> displays = new LinkedHashMap<>();
    Set<String> ids = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, Path> panelFiles = panelFiles();
    for (Cursor at : settings.at(GatewayKeys.DISPLAYS).namedEntries()) {
      if (!ids.add(at.key())) {
        at.fault("two displays' ids must differ by more than their letter case");
      }
      Map<String, Object> properties = AdminProperties.write(at, DisplayKeys.DISPLAY);
      properties.put("id", at.key());
      addPanel(at, panelFiles, properties);
      displays.put(at.key(), properties);
    }
    return displays;
  }

  private void addPanel(Cursor at, Map<String, Path> files, Map<String, Object> properties) {
    Optional<String> named = Settings.of(at).find(DisplayKeys.PANEL).map(PanelFolders::panelName);
    named.ifPresent(name -> properties.put("panel", name));
    Optional<Path> file = Words.match(named.orElse(at.key()), files.keySet()).map(files::get);
    if (file.isPresent()) {
      panelsInUse.add(file.get());
      properties.put("panel-file", file.get().toString());
      try {
        properties.put("panel-text", panelTexts.computeIfAbsent(file.get(), TextFiles::read));
      } catch (FaultsException e) {
        faults(file.get(), e);
      }
    }
  }

  private Map<String, Path> panelFiles() {
    try {
      return PanelFolders.files(home.root());
    } catch (RefusedException e) {
      fault(home.configuration(), 1, Words.cause(e));
      return Map.of();
    }
  }

  private int lineOf(Finding finding) {
    Cursor at =
        finding.display().isEmpty()
            ? root
            : settings.at(GatewayKeys.DISPLAYS).get(finding.display());
    for (String step : finding.path()) {
      boolean isPosition = at.isSequence() && step.matches("[0-9]{1,9}");
      at = isPosition ? at.items().get(Integer.parseInt(step)) : at.get(step);
    }
    return at.line();
  }

  private void faults(Path file, FaultsException e) {
    e.faults().forEach(fault -> faults.add(new FileFault(file, fault)));
  }

  private void fault(Path file, int line, String cause) {
    faults.add(new FileFault(file, new Fault(line, cause)));
  }
}
