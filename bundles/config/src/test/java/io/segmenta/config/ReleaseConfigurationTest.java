package io.segmenta.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.gateway.Checker;
import io.segmenta.api.gateway.Finding;
import io.segmenta.internal.config.ConfigurationInspector.Result;
import io.segmenta.internal.config.MissingPanel;
import io.segmenta.internal.config.ReleaseConfiguration;
import io.segmenta.support.inventory.Parts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReleaseConfigurationTest {
  private static final String IMAGE =
      """
      vars: {serial: "007"}
      updates: {group: meters, trust: etc/release.pem}
      """;

  private static final String FLEET =
      """
      values:
        power: {topic: "meters/${serial}"}
      displays:
        meter: {chip: known, panel: glass}
      """;

  /** Knows one chip and no shipped panel. */
  private static final Checker CHECKER =
      displays -> displays.stream().flatMap(display -> finding(display).stream()).toList();

  @TempDir private Path root;
  private final List<Configurations> applied = new ArrayList<>();
  private Loader loader;

  private static Optional<Finding> finding(Map<String, Object> display) {
    String id = (String) display.get("id");
    if (!"known".equals(display.get("chip"))) {
      return Optional.of(
          new Finding(id, Finding.Kind.MISSING_PLUGIN, List.of("chip"), 0, "unknown chip"));
    }
    return Optional.of(new Finding(id, Finding.Kind.SETTING, MissingPanel.PATH, 0, "no panel"))
        .filter(it -> display.containsKey("panel") && !display.containsKey("panel-text"));
  }

  @BeforeEach
  void start() throws IOException {
    Files.createDirectories(root.resolve("etc/panels"));
    Files.writeString(root.resolve("etc/release.pem"), LastGoodFileTest.CERTIFICATE);
    own(IMAGE);
    restart();
    assertThat(loader.load()).isEmpty();
  }

  private void restart() {
    applied.clear();
    loader = new Loader(new Home(root), CHECKER, Map.of(), applied::add);
  }

  private void own(String yaml) throws IOException {
    Files.writeString(root.resolve("etc/segmenta.yaml"), yaml);
  }

  /** Points the link at a release. An empty configuration or panel is left out. */
  private void release(int serial, String configuration, String panel) throws IOException {
    Path folder = Files.createDirectories(root.resolve("data/releases/" + serial + "/panels"));
    if (!configuration.isEmpty()) {
      Files.writeString(folder.resolveSibling("release.conf"), configuration);
    }
    if (!panel.isEmpty()) {
      Files.writeString(folder.resolve("glass.yaml"), panel);
    }
    Files.deleteIfExists(root.resolve("data/release"));
    Files.createSymbolicLink(root.resolve("data/release"), Path.of("releases/" + serial));
  }

  private Configurations running() {
    return applied.get(applied.size() - 1);
  }

  private static ReleaseConfiguration candidate(String text, boolean withBundles) {
    return new ReleaseConfiguration("fleet.yaml", text, Map.of("glass.yaml", "one"), withBundles);
  }

  @Test
  void aFactoryImageGetsItsValuesAndDisplaysFromTheRelease() throws IOException {
    assertThat(running().displays()).isEmpty();
    release(1, FLEET, "one");

    assertThat(loader.load()).isEmpty();
    assertThat(running().values()).isEqualTo("{\"power\":{\"topic\":\"meters/007\"}}");
    assertThat(running().displays().get("meter")).containsEntry("panel-text", "one");
    assertThat(loader.displays()).containsOnlyKeys("meter");
    assertThat(loader.parts()).map(Parts::source).containsOnly("the release").hasSize(3);
  }

  @Test
  void whatIsTheGatewaysOwnWinsAndIsNamed() throws IOException {
    release(1, FLEET.replace("${serial}", "${unknown}"), "one");
    Files.writeString(root.resolve("etc/panels/Glass.yml"), "mine");
    own(IMAGE + "values: {POWER: {topic: t}}\ndisplays: {Meter: {chip: known, panel: glass}}");

    assertThat(loader.load()).isEmpty();
    assertThat(running().values()).isEqualTo("{\"POWER\":{\"topic\":\"t\"}}");
    assertThat(running().displays()).containsOnlyKeys("Meter");
    assertThat(running().displays().get("Meter")).containsEntry("panel-text", "mine");
    assertThat(Parts.overrides(loader.parts()))
        .containsExactly(
            "the panel 'Glass' in etc/panels/Glass.yml overrides the release's",
            "the display 'Meter' in etc/segmenta.yaml overrides the release's",
            "the value 'POWER' in etc/segmenta.yaml overrides the release's");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "displays: {a: {chip: known, trace: bus.trace}} | trace",
        "displays: {a: {chip: known, mqtt: {url: 'tcp://a'}}} | mqtt",
        "url: tcp://a | mqtt",
        "mqtt: tcp://a | mqtt"
      })
  void noHintLeadsToASectionThatAReleaseMustNotHave(String text, String section) {
    assertThat(loader.check(candidate(text, true)))
        .singleElement()
        .asString()
        .startsWith("fleet.yaml:1: '" + section + "' belongs in each gateway's own file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mqtt: {url: 'tcp://elsewhere'}",
        "WEB:",
        "updates: {group: g, trust: etc/release.pem}",
        "trace: /etc/passwd",
        "vars: {secret: {env: HOME}}",
        "displays: {a: {chip: known, panel-file: /etc/passwd}}",
        "values: {a: {topic: '${HOME}'}}"
      })
  void aReleaseReachesNoFileNoEnvironmentAndNoConnection(String line) throws IOException {
    assertThat(loader.check(candidate("version: 1\n" + line, true)))
        .singleElement()
        .asString()
        .startsWith("fleet.yaml:2: ");

    release(1, line, "");
    assertThat(loader.load()).isPresent();
    assertThat(loader.releaseFaults()).singleElement().asString().contains("release.conf:1: ");
    assertThat(applied).hasSize(1);
  }

  @Test
  void anUnknownChipOrPanelIsRefusedUnlessTheReleaseHasBundles() {
    String text = "displays:\n  a: {chip: later}\n  b: {chip: known, panel: other}";

    assertThat(loader.check(candidate(text, false)))
        .containsExactly(
            "fleet.yaml:2: unknown chip",
            "fleet.yaml:3: the release has no such panel, and no panel");
    assertThat(loader.check(candidate(text, true))).isEmpty();
    assertThat(loader.check(candidate(FLEET, false))).isEmpty();
  }

  @Test
  void whileTheOwnFileIsBrokenReleasesComeAndGoBesideItsLastGoodVersion() throws IOException {
    release(1, FLEET, "one");
    loader.load();
    Configurations first = running();
    own("vars: {");
    assertThat(loader.check(candidate(FLEET, false))).isEmpty();

    release(2, FLEET.replace("meters/", "new/"), "two");
    assertThat(loader.load().orElseThrow().faults()).singleElement().asString().contains("yaml:1");
    assertThat(loader.releaseFaults()).isEmpty();
    assertThat(running().values()).contains("new/007");
    assertThat(running().updates()).isEqualTo(first.updates());

    restart();
    release(1, FLEET, "one");
    assertThat(loader.load()).isPresent();
    assertThat(applied).containsExactly(first);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReleaseMayNotRemoveAPanelInUse(boolean ownFileIsBroken) throws IOException {
    release(1, "", "one");
    own(IMAGE + "displays: {mine: {chip: known, panel: glass}}");
    loader.load();
    if (ownFileIsBroken) {
      own("displays: {");
    }

    release(2, "", "");
    loader.load();

    assertThat(loader.releaseFaults()).singleElement().asString().endsWith("yaml:3: no panel");
    assertThat(running().displays().get("mine")).containsEntry("panel-text", "one");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDisplayWaitsForItsPanelAndAgainAfterARollback(boolean byRestart) throws IOException {
    Files.delete(root.resolve("data/last-good.json"));
    own(IMAGE + "displays: {mine: {chip: known, panel: glass}}");
    restart();
    assertThat(loader.load()).isEmpty();
    Configurations waiting = running();
    release(1, FLEET, "one");
    assertThat(loader.load()).isEmpty();
    assertThat(running().displays().get("mine")).containsEntry("panel-text", "one");

    Files.delete(root.resolve("data/release"));
    if (byRestart) {
      restart();
    }

    assertThat(loader.load()).isEmpty();
    assertThat(running()).isEqualTo(waiting);
  }

  @Test
  void withNoUpdatesAnUnknownPanelIsAFault() throws IOException {
    own("displays: {mine: {chip: known, panel: glass}}");

    assertThat(loader.load().orElseThrow().faults()).singleElement().asString().contains("panel");
  }

  @Test
  void anEditThatRemovesAVariableOfTheReleaseIsNotApplied() throws IOException {
    release(1, FLEET, "one");
    loader.load();
    own(IMAGE.replace("serial", "other"));

    assertThat(loader.load().orElseThrow().faults())
        .singleElement()
        .asString()
        .contains("release.conf:2: unknown variable 'serial'");
    assertThat(running().values()).contains("meters/007");
  }

  @Test
  void withADamagedReleaseAndNoCopyTheGatewayStillStartsToFetchAnother() throws IOException {
    Files.delete(root.resolve("data/last-good.json"));
    release(1, "displays: {", "");
    restart();

    assertThat(loader.load().orElseThrow().summary()).contains("without the release's");
    assertThat(running().updates()).isPresent();

    release(2, FLEET, "one");
    assertThat(loader.load()).isEmpty();
    assertThat(running().displays()).containsOnlyKeys("meter");
  }

  @Test
  void atTheDeskWhatMayDependOnTheGatewayIsAFaultOnlyWithVariables() {
    DraftReader desk = new DraftReader(CHECKER);
    String text = FLEET + "  other: {chip: known, panel: theirs}\n  third: {chip: '${chip}'}";

    Result open = desk.check(candidate(text, false), Optional.empty());
    assertThat(open.faults()).isEmpty();
    assertThat(open.warnings())
        .containsExactly(
            "fleet.yaml:5: warning: the release has no such panel, and no panel",
            "Settings that use variables were not checked. To check them, give --vars with chip, serial.");

    assertThat(desk.check(candidate(text, false), Optional.of(Map.of("chip", "knwon"))).faults())
        .map(fault -> fault.substring(0, 25))
        .containsExactly(
            "fleet.yaml:2: unknown var", "fleet.yaml:5: the release", "fleet.yaml:6: unknown chi");
    assertThat(desk.check(candidate("mqtt:", false), Optional.empty()).faults()).hasSize(1);
  }
}
