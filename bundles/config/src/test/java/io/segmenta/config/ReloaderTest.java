package io.segmenta.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.gateway.Checker;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
  private final Set<String> installedChips = new CopyOnWriteArraySet<>(Set.of("known"));
  @AutoClose private Reloader reloader;

  @Override
  public void report(Problem problem) {
    problems.add(problem);
  }

  @Override
  public List<Problem> recent() {
    return problems;
  }

  @BeforeEach
  void load() throws IOException {
    Files.createDirectories(root.resolve("etc"));
    write("displays: {a: {chip: known}}");
    reloader = newReloader();
    assertThat(reloader.load()).isEmpty();
  }

  private Reloader newReloader() {
    Checker checker =
        displays ->
            displays.stream()
                .filter(display -> !installedChips.contains(display.get("chip")))
                .map(display -> (String) display.get("id"))
                .map(id -> new Finding(id, Finding.Kind.MISSING_PLUGIN, List.of("chip"), 0, "none"))
                .toList();
    Home home = new Home(root);
    Map<String, Map<String, Object>> running =
        applied.isEmpty() ? Map.of() : applied.get(0).displays();
    return new Reloader(home, new Loader(home, checker, running, applied::add), this);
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
    assertThat(reloader.load()).isEmpty();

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

    reloader = newReloader();

    assertThat(reloader.load()).singleElement().asString().contains("segmenta.yaml:1: ");
    assertThat(applied).hasSize(1);
  }
}
