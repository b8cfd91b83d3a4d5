package io.segmenta.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.gateway.Checker;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.gateway.Rejection;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.input.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReloaderTest implements Problems {
  @TempDir private Path root;
  private final List<Configurations> applied = new CopyOnWriteArrayList<>();
  private final List<Problem> problems = new CopyOnWriteArrayList<>();
  private final Set<Problem> mended = new CopyOnWriteArraySet<>();
  private final Set<String> installedChips = new CopyOnWriteArraySet<>(Set.of("known"));
  private volatile boolean hasLayout = true;
  @AutoClose private Reloader reloader;

  @Override
  public void report(Problem problem) {
    problems.add(problem);
  }

  @Override
  public List<Problem> recent() {
    return problems;
  }

  @Override
  public void mended(Problem problem) {
    mended.add(problem);
  }

  @BeforeEach
  void load() throws IOException {
    Files.createDirectories(root.resolve("etc"));
    write("displays: {a: {chip: known}}");
    reloader = newReloader(Map.of(), Duration.ofDays(1));
    assertThat(reloader.reload()).isEmpty();
  }

  @Test
  void faultyFilesAreAProblemUntilTheyAreMended() throws IOException {
    write("displays: {a: {chip: known}}\ncolour: red");
    reloader.reload();
    assertThat(reloader.health().problems())
        .allMatch(it -> it.kind() == ProblemKind.CONFIGURATION && it.isOutage())
        .anyMatch(it -> it.message().contains("segmenta.yaml:2: unknown key 'colour'"));

    write("displays: {a: {chip: known}}");
    reloader.reload();
    assertThat(reloader.health().problems()).isEmpty();
  }

  @Test
  void aCopyThatCannotBeSavedIsAProblemUntilARetrySucceeds() throws IOException {
    reloader.close();
    Path copy = root.resolve("data/last-good.json");
    Files.delete(copy);
    Path obstacle = Files.createDirectories(copy.resolve("obstacle"));
    reloader = newReloader(Map.of(), Duration.ofMillis(50));
    assertThat(reloader.health().problems())
        .singleElement()
        .matches(it -> it.kind() == ProblemKind.DISK);

    Files.delete(obstacle);
    await().until(() -> reloader.health().problems().isEmpty());
    assertThat(copy).isRegularFile();
  }

  /** Starts as a new process does, and returns the faults that would end it. */
  private List<String> restartOn(String yaml) throws IOException {
    reloader.close();
    write(yaml);
    applied.clear();
    reloader = newReloader(Map.of(), Duration.ofDays(1));
    return reloader.fatalFaults();
  }

  private Reloader newReloader(Map<String, Map<String, Object>> running, Duration reminder) {
    Checker checker =
        displays ->
            displays.stream()
                .filter(display -> !hasLayout || !installedChips.contains(display.get("chip")))
                .map(display -> (String) display.get("id"))
                .map(
                    id ->
                        new Finding(
                            id,
                            Finding.Kind.MISSING_PLUGIN,
                            List.of(hasLayout ? "chip" : "panel"),
                            0,
                            "none"))
                .toList();
    Home home = new Home(root);
    Reloader made =
        new Reloader(home, new Loader(home, checker, running, applied::add), this, reminder);
    made.start();
    return made;
  }

  private void write(String yaml) throws IOException {
    Files.writeString(root.resolve("etc/segmenta.yaml"), yaml);
  }

  private void awaitApplied(String display, String key, String value) {
    await()
        .untilAsserted(
            () ->
                assertThat(applied.get(applied.size() - 1).displays().get(display))
                    .containsEntry(key, value));
  }

  @Test
  void aPanelInANewFolderAppliesToTheDisplayOfItsName() throws IOException {
    Files.createDirectories(root.resolve("etc/panels"));
    Files.writeString(root.resolve("etc/panels/a.yaml"), "one");
    awaitApplied("a", "panel-text", "one");

    Files.writeString(root.resolve("etc/panels/a.yaml"), "two");
    awaitApplied("a", "panel-text", "two");
  }

  @Test
  void anEditBehindASymbolicLinkApplies(@TempDir Path elsewhere) throws IOException {
    Path real = Files.writeString(elsewhere.resolve("real.conf"), "displays: {b: {chip: known}}");
    Files.delete(root.resolve("etc/segmenta.yaml"));
    Files.createSymbolicLink(root.resolve("etc/segmenta.yaml"), real);
    awaitApplied("b", "chip", "known");
    assertThat(reloader.reload()).isEmpty();

    Files.writeString(real, "displays: {c: {chip: known}}");
    awaitApplied("c", "chip", "known");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "displays: {a: {chip: known", "displays: {a: {chip: knwon}}"})
  void aFaultyEditIsReportedAndNotApplied(String yaml) throws IOException {
    write(yaml);

    await().until(() -> !problems.isEmpty());
    assertThat(problems.get(0).message()).contains("segmenta.yaml:1: ");
    assertThat(applied).hasSize(1);
  }

  @Test
  void aNewDisplayMayWaitForItsDriver() throws IOException {
    write("displays: {a: {chip: known}, b: {chip: later}}");

    awaitApplied("b", "chip", "later");
  }

  @Test
  void anEditThatLackedADriverAppliesWhenThatComes() throws IOException {
    write("displays: {a: {chip: later}}");
    await().until(() -> !problems.isEmpty());
    installedChips.add("later");
    reloader.pluginArrived();

    awaitApplied("a", "chip", "later");
  }

  @Test
  void aFaultyEditStaysOutWhenTheBundleRestarts() throws IOException {
    reloader.close();
    write("displays: {a: {chip: knwon}}");

    reloader = newReloader(applied.get(0).displays(), Duration.ofDays(1));

    assertThat(reloader.reload().orElseThrow().faults())
        .singleElement()
        .asString()
        .contains("segmenta.yaml:1: ");
    assertThat(applied).hasSize(1);
  }

  @Test
  void editsApplyAfterTheFolderBehindALinkedEtcIsReplaced(@TempDir Path system) throws IOException {
    Path real = Files.move(root.resolve("etc"), system.resolve("segmenta"));
    Files.createSymbolicLink(root.resolve("etc"), real);
    write("displays: {b: {chip: known}}");
    awaitApplied("b", "chip", "known");

    Files.move(real, system.resolve("old"));
    await().until(() -> reloader.rejection().isPresent());
    Files.createDirectory(real);
    write("displays: {c: {chip: known}}");
    awaitApplied("c", "chip", "known");

    write("displays: {d: {chip: known}}");
    awaitApplied("d", "chip", "known");
  }

  @Test
  void theUsersPanelOutranksThatOfARelease() throws IOException {
    Path brought = Files.createDirectories(root.resolve("data/release/panels"));
    Files.writeString(brought.resolve("a.yaml"), "brought");
    awaitApplied("a", "panel-text", "brought");

    Path own = Files.createDirectories(root.resolve("etc/panels")).resolve("A.yml");
    Files.writeString(own, "own");
    awaitApplied("a", "panel-text", "own");

    Files.delete(own);
    awaitApplied("a", "panel-text", "brought");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "displays: {a: {chip: known", "displays: {a: {chip: knwon}}"})
  void aStartOnFaultyFilesTakesWhatLastRanAndSaysSoUntilTheyAreMended(String yaml)
      throws IOException {
    Files.writeString(Files.createDirectory(root.resolve("etc/panels")).resolve("a.yaml"), "ran");
    reloader.reload();
    Configurations ran = applied.get(applied.size() - 1);
    reloader.close();
    Files.writeString(root.resolve("etc/panels/a.yaml"), "never ran");

    assertThat(restartOn(yaml)).isEmpty();
    assertThat(restartOn(yaml)).as("a second power cut").isEmpty();

    assertThat(applied).containsExactly(ran);
    Rejection rejection = reloader.rejection().orElseThrow();
    assertThat(rejection.summary()).contains("started from the last good configuration");
    assertThat(rejection.faults()).singleElement().asString().contains("segmenta.yaml:1: ");
    assertThat(problems)
        .endsWith(Problem.of(rejection.faults().get(0)), Problem.of(rejection.summary()));

    write("displays: {a: {chip: known}}");
    awaitApplied("a", "panel-text", "never ran");
    await().until(() -> reloader.rejection().isEmpty() && mended.containsAll(problems));
  }

  @Test
  void anEditedPanelWaitsUntilALayoutHasJudgedIt() throws IOException {
    hasLayout = false;
    assertThat(reloader.reload()).isEmpty();
    Files.writeString(Files.createDirectory(root.resolve("etc/panels")).resolve("a.yaml"), "new");
    assertThat(reloader.reload()).isPresent();
    assertThat(applied).hasSize(1);

    hasLayout = true;
    reloader.pluginArrived();
    awaitApplied("a", "panel-text", "new");
  }

  @Test
  void withNoCopyAFaultEndsTheStart() throws IOException {
    Files.delete(root.resolve("data/last-good.json"));

    assertThat(restartOn("displays: {")).singleElement().asString().contains("segmenta.yaml:1: ");
    assertThat(applied).isEmpty();
    assertThat(problems).isEmpty();
  }

  @Test
  void standingFaultsAreReportedAgainAndAgain() throws IOException {
    reloader.close();
    write("displays: {");
    reloader = newReloader(Map.of(), Duration.ofMillis(20));
    Problem summary = Problem.of(reloader.reload().orElseThrow().summary());

    await().until(() -> Collections.frequency(problems, summary) >= 3);
  }

  @Test
  void aTextIsCheckedWithoutBeingApplied() {
    installedChips.clear();

    assertThat(reloader.check("displays:\n  a: {chip: known}\n  b: {chip: knwon}"))
        .containsExactly(new Fault(3, "none"));
    assertThat(applied).hasSize(1);
    assertThat(reloader.rejection()).isEmpty();
  }
}
