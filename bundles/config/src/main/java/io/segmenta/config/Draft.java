package io.segmenta.config;

import io.segmenta.api.gateway.Checker;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.input.Fault;
import io.segmenta.api.layout.Panels;
import io.segmenta.internal.config.JointChecker;
import io.segmenta.internal.config.MissingPanel;
import io.segmenta.internal.config.Part;
import io.segmenta.internal.values.FormulaChecker;
import io.segmenta.support.json.Json;
import io.segmenta.support.keys.AdminProperties;
import io.segmenta.support.keys.ChipProperties;
import io.segmenta.support.keys.DisplayKeys;
import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.vars.Variables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One reading of the gateway's own files and of a release's: what they would configure together,
 * and what is wrong with them.
 */
final class Draft {
  private final Home home;
  private final Source ownSource;
  private final Document own;
  private final Optional<Document> release;
  private final Variables variables;
  private final MergedSection values;
  private final MergedSection displays;
  private final PanelFiles panels;
  private final Configurations configurations;

  /**
   * What is taken as given rather than read from segmenta.yaml.
   *
   * @param complete whether a name that is not among the variables is a fault
   * @param connections supplies everything except the values and the displays
   */
  private record Given(
      Optional<Variables> variables, boolean complete, Optional<Configurations> connections) {}

  /** Reads a home as it is. */
  Draft(Home home) {
    this(home, Layer.own(home), Layer.release(home));
  }

  Draft(Home home, Layer ownFiles, Layer releaseFiles) {
    this(home, ownFiles, releaseFiles, new Given(Optional.empty(), true, Optional.empty()));
  }

  private Draft(Home home, Layer ownFiles, Layer releaseFiles, Given given) {
    this.home = home;
    ownSource = ownFiles.configuration().orElseThrow();
    own = new Document(ownSource);
    variables =
        given.variables().orElseGet(() -> Variables.read(own.root(), home.root(), System.getenv()));
    if (Variables.areUsedIn(own.root())) {
      variables.markSecrets(own.root());
      own.substitute(variables, true);
    }
    own.checkSections();
    // Beside a file that cannot be parsed, the release would seem to have faults of its own.
    release = releaseFiles.configuration().filter(it -> own.isParsed()).map(Document::new);
    release.ifPresent(it -> it.substitute(variables, given.complete()));
    release.ifPresent(Document::checkSectionsOfRelease);

    panels = new PanelFiles(home, ownFiles.panels(), releaseFiles.panels());
    Stream.of(ownFiles, releaseFiles)
        .flatMap(layer -> layer.listingError().stream())
        .forEach(own.root()::fault);
    values = MergedSection.values(own, release);
    displays = MergedSection.displays(own, release);
    Configurations connections = given.connections().orElseGet(this::connections);
    Map<String, Object> core = new HashMap<>(connections.core());
    core.put("values", valuesAsJson());
    configurations =
        new Configurations(
            displayProperties(),
            core,
            connections.mqtt(),
            connections.web(),
            connections.updates());
  }

  /** Puts a release together with the gateway's own files as they last ran. */
  static Draft ofLastGood(Home home, Applied last, Layer release) {
    Optional<Variables> variables = Optional.of(Variables.of(last.own().variables()));
    Given given = new Given(variables, true, Optional.of(last.configurations()));
    return new Draft(home, Layer.own(home, last.own()), release, given);
  }

  /** Reads a release as if on a gateway with an empty configuration and these variables. */
  static Draft ofReleaseAlone(Layer release, Optional<Map<String, String>> variables) {
    Home none = new Home(Path.of(""));
    Given given =
        new Given(
            Optional.of(Variables.of(variables.orElse(Map.of()))),
            variables.isPresent(),
            Optional.empty());
    return new Draft(none, Layer.own(none, new OwnFiles("{}", Map.of(), Map.of())), release, given);
  }

  Configurations configurations() {
    return configurations;
  }

  List<Part> parts() {
    return Stream.of(panels.parts(), displays.parts(home), values.parts(home))
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the gateway's own files, which must have no faults. */
  OwnFiles ownFiles() {
    return new OwnFiles(ownSource.text(), Map.copyOf(variables.texts()), panels.ownTexts());
  }

  /** Returns the files that variables are read from. */
  Set<Path> variableFiles() {
    return variables.files();
  }

  /** Returns the variables of a release that was read without them. */
  Set<String> unresolvedVariables() {
    return release.map(Document::unresolvedVariables).orElse(Set.of());
  }

  /** Tells whether this is about a panel that a later release may bring. */
  boolean awaitsReleasePanel(Finding finding) {
    return MissingPanel.is(finding)
        && configurations.updates().isPresent()
        && !isOfRelease(finding);
  }

  /** Returns the faults of segmenta.yaml, the release's configuration and the panels, by line. */
  List<String> faults() {
    return sortedFaults().map(FileFault::toString).toList();
  }

  List<String> faultsAsWarnings() {
    return sortedFaults()
        .map(it -> FileFault.warning(it.file(), it.fault().line(), it.fault().cause()))
        .toList();
  }

  /** Returns the faults by their lines in segmenta.yaml, where those of other files have line 0. */
  List<Fault> faultsOfText() {
    return sortedFaults()
        .map(it -> it.file().equals(own.file()) ? it.fault() : new Fault(0, it.toString()))
        .toList();
  }

  /**
   * Runs the checker, and adds each finding that passes the test as a fault at its line.
   *
   * @return the other findings, as warnings
   */
  List<String> check(Checker checker, Predicate<Finding> isFault) {
    List<String> warnings = new ArrayList<>();
    Map<String, Map<String, Object>> all = configurations.displays();
    for (Finding finding : checker.check(configurations.values(), List.copyOf(all.values()))) {
      Map<String, Object> display =
          finding.display().isEmpty() ? Map.of() : all.get(finding.display());
      if (display == null) {
        continue;
      }
      Document document = documentOf(finding);
      if (!isFault.test(finding)) {
        if (document.isResolved(pathOf(finding))) {
          int line = document.at(pathOf(finding)).line();
          warnings.add(FileFault.warning(document.file(), line, finding.cause()));
        }
      } else if (finding.kind() == Finding.Kind.PANEL
          && ChipProperties.at(display, finding.path()).get("panel-file") instanceof String file) {
        panels.fault(Path.of(file), new Fault(finding.panelLine(), finding.cause()));
      } else {
        boolean lacksPanel = MissingPanel.is(finding) && isOfRelease(finding);
        String cause = (lacksPanel ? "the release has no such panel, and " : "") + finding.cause();
        document.at(pathOf(finding)).fault(cause);
      }
    }
    return warnings;
  }

  /** Returns the warnings, each with its file and line. */
  List<String> warnings(Checker checker) {
    List<String> warnings = new ArrayList<>();
    if (!Variables.areUsedIn(own.root())) {
      String cause = "${ stays as it is written, since the file has no 'vars' section";
      own.linesWithVariables()
          .forEach(it -> warnings.add(FileFault.warning(own.file(), it, cause)));
    }
    List<Map<String, Object>> all = List.copyOf(configurations.displays().values());
    for (Finding finding : FormulaChecker.formulaWarnings(checker, configurations.values(), all)) {
      Document document = documentOf(finding);
      warnings.add(
          FileFault.warning(document.file(), document.at(pathOf(finding)).line(), finding.cause()));
    }
    for (MergedSection.Entry display : displays.entries()) {
      String id = display.at().key();
      Map<String, Object> properties = configurations.displays().getOrDefault(id, Map.of());
      List<String> causes =
          checker instanceof JointChecker joint
              ? joint.warnings(properties, configurations.displays().values())
              : checker.warnings(properties);
      for (String warning : causes) {
        String cause = "display " + Words.quote(id) + ": " + warning;
        warnings.add(FileFault.warning(display.document().file(), display.at().line(), cause));
      }
    }
    return warnings;
  }

  /** Adds the faults of the panel files that no display uses. */
  void checkUnusedPanels(Panels reader) {
    panels.checkUnused(reader);
  }

  private Stream<FileFault> sortedFaults() {
    Stream<FileFault> ofDocuments =
        Stream.concat(Stream.of(own), release.stream())
            .flatMap(it -> it.faults().stream().map(fault -> new FileFault(it.file(), fault)));
    return Stream.concat(ofDocuments, panels.faults().stream());
  }

  /** Reads all but the values and the displays. */
  private Configurations connections() {
    Settings settings = own.settings();
    ConnectionSections sections = new ConnectionSections(home);
    return new Configurations(
        Map.of(),
        Map.of(
            "trace",
            settings.parse(GatewayKeys.TRACE, home::resolve).map(Path::toString).orElse("")),
        sections.mqtt(settings.at(GatewayKeys.MQTT)),
        own.section(GatewayKeys.WEB).map(sections::web),
        own.section(GatewayKeys.UPDATES).map(sections::updates));
  }

  private String valuesAsJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    values.entries().forEach(value -> json.put(value.at().key(), value.at().node()));
    return Json.write(json);
  }

  private Map<String, Map<String, Object>> displayProperties() {
    Map<String, Map<String, Object>> all = new LinkedHashMap<>();
    Set<String> ids = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (MergedSection.Entry display : displays.entries()) {
      Cursor at = display.at();
      if (!ids.add(at.key())) {
        at.fault("two displays' ids must differ by more than their letter case");
      }
      Map<String, Object> properties = AdminProperties.write(at, DisplayKeys.DISPLAY);
      properties.put("id", at.key());
      // The core accepts internal keys in 'chips', such as 'panel-text', which a file must not
      // have.
      at.get(DisplayKeys.CHIPS.name()).items().forEach(DisplayKeys.LISTED_CHIP::refuseOtherKeys);
      all.put(at.key(), panels.addTo(properties));
    }
    return all;
  }

  private boolean isOfRelease(Finding finding) {
    return !documentOf(finding).equals(own);
  }

  private Document documentOf(Finding finding) {
    List<String> path = pathOf(finding);
    MergedSection section = finding.display().isEmpty() ? values : displays;
    Optional<MergedSection.Entry> entry =
        path.size() > 1 ? section.get(path.get(1)) : Optional.empty();
    return entry.map(MergedSection.Entry::document).orElse(own);
  }

  private static List<String> pathOf(Finding finding) {
    List<String> path = finding.path();
    if (finding.display().isEmpty()) {
      return path;
    }
    List<String> keys = MissingPanel.is(finding) ? path.subList(0, path.size() - 1) : path;
    return Stream.concat(Stream.of("displays", finding.display()), keys.stream()).toList();
  }
}
