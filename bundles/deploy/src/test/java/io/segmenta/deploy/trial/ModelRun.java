package io.segmenta.deploy.trial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.install.BundleOrigin;
import io.segmenta.deploy.ledger.Change;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.deploy.ledger.Release;
import io.segmenta.deploy.ledger.State;
import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.store.Store;
import io.segmenta.deploy.trial.ModelGateway.Nature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** One seeded life of a gateway, on a real disk. It checks the promises after each event. */
final class ModelRun {
  /** The events, and after each the ledger without its words. */
  final List<String> trace = new ArrayList<>();

  final Set<State> statesSeen = EnumSet.noneOf(State.class);

  private final Path home;
  private final Random random;
  private final ModelGateway gateway;
  private final Map<String, Jar> deployed = new TreeMap<>();

  /** By a bundle's name, or by a release's folder. */
  private final Map<String, Nature> natures = new HashMap<>();

  private Store store;
  private Trials trials;
  private int made;
  private long floor;

  private interface Event {
    void happen() throws IOException;
  }

  ModelRun(Path home, long seed, UnaryOperator<String> wording) throws IOException {
    this.home = Files.createDirectories(home);
    random = new Random(seed);
    gateway = new ModelGateway(home, wording);
  }

  void live(int events) throws IOException {
    try {
      start();
      for (int i = 1; i <= events; i++) {
        survive(this::anything);
        if (i % 10 == 0) {
          survive(this::heal);
        }
      }
    } catch (AssertionError | RuntimeException e) {
      List<String> latest = trace.subList(Math.max(0, trace.size() - 12), trace.size());
      throw new AssertionError(e + " in " + home + " after\n" + String.join("\n", latest), e);
    }
  }

  private void anything() throws IOException {
    switch (random.nextInt(12)) {
      case 0, 1, 2 -> deploy();
      case 3 -> withdraw();
      case 4, 5 -> release();
      case 6 -> replug();
      case 7 ->
          gateway.surprise(
              1 + random.nextInt(20), random.nextBoolean() ? this::replug : this::cutPower);
      case 8 -> cutPower();
      case 9 -> restart();
      case 10 -> spoilRelease();
      default -> watch(Duration.ofSeconds(1 + random.nextInt(150)), 2);
    }
  }

  private void survive(Event event) throws IOException {
    Event next = event;
    for (int deaths = 0; ; deaths++) {
      assertThat(deaths).as("deaths in a row").isLessThan(15);
      try {
        next.happen();
        check();
        return;
      } catch (ModelGateway.Death e) {
        trace.add("death");
        next = this::start;
      }
    }
  }

  private void start() {
    store = Store.open(home, Optional.empty(), false);
    trials = new Trials(store, gateway, Duration.ofSeconds(1), () -> {});
    trials.start(List.copyOf(deployed.values()), deployed.keySet());
    gateway.applyRelease();
  }

  private void restart() {
    trace.add("restart");
    store.ledger().close(true);
    start();
  }

  private void cutPower() {
    throw new ModelGateway.Death();
  }

  private void replug() {
    gateway.unplugged = !gateway.unplugged;
    trace.add("unplugged: " + gateway.unplugged);
  }

  private void deploy() throws IOException {
    Nature nature = nature(Nature.KILLS);
    String file = "abc".charAt(random.nextInt(3)) + ".jar";
    trace.add("deploy " + file + " " + nature);
    Jar jar = Jar.read(jar(nature), file, BundleOrigin.DEPLOY);
    deployed.put(file, jar);
    trials.follow(List.of(jar), deployed.keySet());
    if (nature == Nature.SOUND) {
      assertThat(gateway.running)
          .as("a sound jar runs")
          .anyMatch(it -> it.plugin().equals(jar.plugin()));
    }
  }

  private void withdraw() {
    String file = "abc".charAt(random.nextInt(3)) + ".jar";
    trace.add("withdraw " + file);
    deployed.remove(file);
    trials.follow(List.of(), deployed.keySet());
  }

  private void release() throws IOException {
    boolean lit = isLit();
    // A panel that darkens a display which is dark already cannot be told from a sound one.
    Nature nature = nature(lit ? Nature.DARK_PANEL : Nature.REFUSED_PANEL);
    Release release = new Release(++made, "ab", "cd", "");
    natures.put(release.folder(), nature);
    trace.add("release " + release.serial() + " " + nature);
    Path panel = Files.writeString(home.resolve("panel"), "any");
    Map<String, Path> files =
        Map.of("bundles/r.jar", jar(nature), "panels/" + nature + "." + release.serial(), panel);
    trials.submit(release, files, () -> true);
    statesSeen.add(trials.ledger().of(Change.RELEASE).get(0).state());
    int events = trace.size();
    trials.watch();
    if (lit && trace.size() == events) {
      assertThat(trials.ledger().release().equals(Optional.of(release)))
          .as("accepted")
          .isEqualTo(nature == Nature.SOUND);
    }
  }

  private void spoilRelease() throws IOException {
    Optional<Release> running = trials.ledger().release();
    if (running.isPresent()) {
      trace.add("spoil");
      Files.delete(home.resolve("data/release/bundles/r.jar"));
      restart();
      assertThat(trials.ledger().release()).isNotEqualTo(running);
    }
  }

  private void watch(Duration round, int rounds) {
    trace.add("watch " + rounds + " times " + round);
    for (int i = 0; i < rounds; i++) {
      gateway.pass(round);
      trials.watch();
    }
  }

  /** With its chip plugged in and nothing more going wrong, the gateway must come right. */
  private void heal() {
    gateway.unplugged = false;
    gateway.surprise(0, () -> {});
    watch(Duration.ofHours(2), 8);
    assertThat(isLit()).as("lit").isTrue();
    for (Entry entry : trials.ledger().setAside()) {
      boolean mayBeSetAside = entry.deaths() >= 2 || entry.state() == State.DROPPED;
      assertThat(natureOf(entry) != Nature.SOUND || mayBeSetAside)
          .as("%s stays set aside", entry)
          .isTrue();
    }
  }

  private void check() {
    Ledger ledger = trials.ledger();
    ledger.all().forEach(it -> statesSeen.add(it.state()));
    trace.add("  " + withoutWords(ledger));
    assertThat(ledger.onTrial()).isEmpty();
    assertThat(gateway.running)
        .containsExactlyInAnyOrderElementsOf(
            ledger.running().stream().flatMap(it -> trials.jarsOf(it).stream()).toList());
    assertThat(gateway.panel())
        .as("a release runs whole")
        .isEqualTo(ledger.release().map(it -> natures.get(it.folder()) + "." + it.serial()));
    for (Entry entry : ledger.all()) {
      boolean blamed = entry.failedAs(Failure.Kind.FAULTY) && entry.deaths() < 2;
      assertThat(blamed && natureOf(entry) == Nature.SOUND).as("%s is blamed", entry).isFalse();
    }
    floor = Math.max(floor, ledger.release().map(Release::serial).orElse(0L));
    assertThat(ledger.highest().getOrDefault("ab", 0L)).isGreaterThanOrEqualTo(floor);
    assertThat(withoutWords(Store.open(home, Optional.empty(), false).ledger().get()))
        .as("on the disk")
        .containsExactlyInAnyOrderElementsOf(withoutWords(ledger));
  }

  private boolean isLit() {
    return gateway.snapshot().working().contains(ModelGateway.DISPLAY);
  }

  private Nature natureOf(Entry entry) {
    return entry.release().isPresent()
        ? natures.get(entry.id())
        : Nature.of(trials.jarsOf(entry).get(0).symbolicName());
  }

  private Nature nature(Nature last) {
    return random.nextBoolean()
        ? Nature.SOUND
        : Nature.values()[1 + random.nextInt(last.ordinal())];
  }

  private Path jar(Nature nature) throws IOException {
    Path file = home.resolve(++made + ".jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.putNextEntry(new ZipEntry(JarFile.MANIFEST_NAME));
      out.write(("Bundle-SymbolicName: " + nature + "." + made + "\n").getBytes(UTF_8));
    }
    return file;
  }

  private static List<String> withoutWords(Ledger ledger) {
    return ledger.all().stream()
        .map(
            it ->
                List.of(
                        it.change(),
                        it.state(),
                        it.failure().map(Failure::kind),
                        it.attempts(),
                        it.deaths(),
                        it.young())
                    .toString())
        .toList();
  }
}
