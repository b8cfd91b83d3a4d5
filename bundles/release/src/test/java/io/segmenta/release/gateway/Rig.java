package io.segmenta.release.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.install.InstallFailure;
import io.segmenta.api.install.InstalledBundle;
import io.segmenta.api.install.Installer;
import io.segmenta.release.format.GroupTopics;
import io.segmenta.release.format.InventoryReport;
import io.segmenta.release.format.Offer;
import io.segmenta.release.format.Progress;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.release.format.SigningKey;
import io.segmenta.release.trial.GatewayProbe;
import io.segmenta.release.trial.Ledger;
import io.segmenta.release.trial.Release;
import io.segmenta.release.trial.ReleaseStore;
import io.segmenta.release.trial.Trials;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** A gateway's side of releases on a real disk, with all else under the test's control. */
final class Rig implements Installer, GatewayProbe, BrokerLink.Host {
  static final GroupTopics TOPICS = new GroupTopics("meters");

  final Path home;
  final SigningKey key;
  final FakeBroker broker = new FakeBroker();
  final List<String> problems = new ArrayList<>();

  /** The names of the jars that run. */
  List<String> installed = List.of();

  int installs;
  long freeBytes = Long.MAX_VALUE;
  Optional<InstallFailure> installFailure = Optional.empty();
  Optional<InstallFailure> trouble = Optional.empty();
  Optional<String> setAside = Optional.empty();
  boolean setAsideForNow;
  Runnable duringTrial = () -> {};
  ManualWorker worker;
  Trials trials;

  private BrokerLink link;

  Rig(Path home) throws IOException {
    this.home = home;
    key = SigningKey.generate(home.resolve("etc"));
    restart();
  }

  /** Starts as after {@code kill -9}: whatever was under way is forgotten. */
  void restart() {
    broker.dropClient();
    worker = new ManualWorker();
    new ReleaseStore(home).recover();
    installed = files("bundles");
    trials =
        new Trials(
            new ReleaseStore(home),
            this,
            this,
            Duration.ofSeconds(8),
            worker,
            () -> link.verdictPassed());
    link =
        new BrokerLink(
            broker,
            Optional.of(new UpdateSettings(TOPICS, List.of(home.resolve("etc/release.pem")))),
            trials,
            new DownloadFolder(ReleaseStore.folder(home).resolve("download"), path -> freeBytes),
            worker,
            this);
    pass(Duration.ofSeconds(1));
  }

  void pass(Duration time) {
    worker.pass(time);
  }

  /** Returns a release of files that each have three pieces, which differ by name. */
  ReleaseFile release(long serial, String... names) throws IOException {
    return release(key, "meters", serial, names);
  }

  ReleaseFile release(SigningKey signer, String group, long serial, String... names)
      throws IOException {
    TreeMap<String, byte[]> files = new TreeMap<>();
    for (String name : names) {
      files.put(name, content(name));
    }
    byte[] archive = ReleaseFile.build(signer, group, serial, files);
    return ReleaseFile.read(Files.write(home.resolve("built"), archive));
  }

  static byte[] content(String name) {
    byte[] content = new byte[150_000];
    new Random(name.hashCode()).nextBytes(content);
    return content;
  }

  void stock(ReleaseFile release) {
    release.pieces().forEach((hash, bytes) -> broker.publish(TOPICS.piece(hash), bytes, true));
  }

  /** Offers a release to this gateway alone, as one run of push does. */
  void offer(ReleaseFile release, String ticket) {
    send(new Offer(release.signed(), ticket).toBytes());
  }

  void send(byte[] message) {
    broker.publish(TOPICS.to("hall"), message, false);
    pass(Duration.ofSeconds(1));
  }

  void push(ReleaseFile release) {
    stock(release);
    offer(release, "ticket");
  }

  /** Makes a release the group's current one. */
  void promote(ReleaseFile release) {
    broker.publish(TOPICS.current(), new Offer(release.signed(), "").toBytes(), true);
    pass(Duration.ofSeconds(1));
  }

  long serial() {
    return trials.ledger().running().map(Release::serial).orElse(0L);
  }

  InventoryReport report() {
    String inventory = new String(broker.retained.get("hall/inventory"), UTF_8);
    return InventoryReport.read(Cursor.root(Json.parse(inventory)));
  }

  String update() {
    return report().update().map(Progress::message).orElse("");
  }

  String refusal() {
    return report().refused().map(Progress::message).orElse("");
  }

  /** Returns what the deployer or the configuration would find. */
  List<String> files(String kind) {
    String[] names = home.resolve("data/release").resolve(kind).toFile().list();
    return names == null ? List.of() : List.of(names).stream().sorted().toList();
  }

  @Override
  public Optional<InstallFailure> install(List<Path> jars) {
    installs++;
    if (installFailure.isEmpty()) {
      restore(jars);
    }
    return installFailure;
  }

  @Override
  public void restore(List<Path> jars) {
    for (Path jar : jars) {
      try {
        if (!Arrays.equals(Files.readAllBytes(jar), content(name(jar)))) {
          throw new AssertionError(jar + " is not as it was signed");
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    installed = jars.stream().map(Rig::name).toList();
  }

  @Override
  public Optional<InstallFailure> releaseFailure() {
    return setAside
        .filter(installed::contains)
        .map(name -> new InstallFailure(name + ": it hangs", setAsideForNow));
  }

  @Override
  public List<InstalledBundle> bundles() {
    return List.of();
  }

  @Override
  public Set<String> workingDisplays() {
    return Set.of("meter");
  }

  @Override
  public Optional<InstallFailure> trouble(Set<String> displays) {
    return trouble;
  }

  @Override
  public List<String> reload() {
    return files("panels").contains("faulty.yaml")
        ? List.of("faulty.yaml:3: no SEG 99")
        : List.of();
  }

  @Override
  public void pause(Duration time) {
    duringTrial.run();
  }

  @Override
  public Map<String, Object> inventory(Ledger ledger, InventoryReport report) {
    return report.toJson();
  }

  @Override
  public void problem(String message) {
    problems.add(message);
  }

  private static String name(Path file) {
    return file.getFileName().toString();
  }
}
