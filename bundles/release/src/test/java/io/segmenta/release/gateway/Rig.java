package io.segmenta.release.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.health.ProblemList;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.deploy.ledger.Release;
import io.segmenta.deploy.ledger.Releases;
import io.segmenta.deploy.store.Store;
import io.segmenta.deploy.trial.Trials;
import io.segmenta.internal.config.ReleaseConfiguration;
import io.segmenta.release.format.GroupTopics;
import io.segmenta.release.format.InventoryReport;
import io.segmenta.release.format.Offer;
import io.segmenta.release.format.Progress;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.release.format.SigningKey;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A gateway's side of releases on a real disk, with all else under the test's control. */
final class Rig implements Releases, BrokerLink.Host {
  static final GroupTopics TOPICS = new GroupTopics("meters");

  final Path home;
  final SigningKey key;
  final FakeBroker broker = new FakeBroker();
  final List<String> problems = new ArrayList<>();

  final FakeGateway gateway;
  List<String> troubles = List.of();
  List<String> configurationFaults = List.of();

  /** How many releases have been handed in for a trial. */
  int installs;

  boolean releasedBridge;
  long freeBytes = Long.MAX_VALUE;
  ManualWorker worker = new ManualWorker();

  private final ProblemList health = new ProblemList();
  private Trials trials;
  private BrokerLink link;

  Rig(Path home) throws IOException {
    this.home = home;
    key = SigningKey.generate(home.resolve("etc"));
    gateway = new FakeGateway(() -> files("panels"), () -> worker.now());
    restart();
  }

  /** Starts as after {@code kill -9}: whatever was under way is forgotten. */
  void restart() {
    broker.dropClient();
    worker = new ManualWorker();
    trials =
        new Trials(
            Store.open(home, Optional.empty(), false),
            gateway,
            Duration.ofSeconds(8),
            () -> worker.execute(this::watch));
    trials.start(List.of(), Set.of());
    link =
        new BrokerLink(
            broker,
            Optional.of(new UpdateSettings(TOPICS, List.of(home.resolve("etc/release.pem")))),
            this,
            new DownloadFolder(
                home.resolve(Releases.FOLDER).resolve("download"), path -> freeBytes),
            worker,
            this);
    pass(Duration.ofSeconds(1));
  }

  /** Lets time pass, and then has the deployer look after the gateway, as its thread would. */
  void watchAfter(Duration time) {
    pass(time);
    watch();
    pass(Duration.ofSeconds(1));
  }

  private void watch() {
    trials.watch();
    link.ledgerChanged();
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

  private static byte[] content(String name) throws IOException {
    if (name.equals(ReleaseConfiguration.FILE)) {
      return "displays:".getBytes(UTF_8);
    }
    byte[] ballast = new byte[150_000];
    new Random(name.hashCode()).nextBytes(ballast);
    if (!name.endsWith(".jar")) {
      // Beside a configuration, a panel is read as text.
      return Arrays.copyOf(Base64.getEncoder().encode(ballast), ballast.length);
    }
    ByteArrayOutputStream jar = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(jar)) {
      String manifest = "Bundle-SymbolicName: " + name + "\n";
      add(out, JarFile.MANIFEST_NAME, manifest.getBytes(UTF_8));
      add(out, "ballast", ballast);
    }
    return jar.toByteArray();
  }

  // With no time in it, the same name gives the same bytes.
  private static void add(ZipOutputStream out, String name, byte[] bytes) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTime(0);
    out.putNextEntry(entry);
    out.write(bytes);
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
    return ledger().release().map(Release::serial).orElse(0L);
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
  public Ledger ledger() {
    return trials.ledger();
  }

  @Override
  public void submit(Release release, Map<String, Path> files, BooleanSupplier canReceive)
      throws IOException {
    trials.submit(release, files, canReceive);
    installs++;
  }

  @Override
  public ProblemList health() {
    return health;
  }

  @Override
  public boolean canReceive() {
    return link.takesReleases();
  }

  @Override
  public boolean hasReleasedBridge() {
    return releasedBridge;
  }

  @Override
  public List<String> faultsOf(ReleaseConfiguration configuration) {
    return configurationFaults;
  }

  @Override
  public void troubles(List<String> messages) {
    troubles = messages;
  }

  @Override
  public Map<String, Object> inventory(Ledger ledger, InventoryReport report) {
    return report.toJson();
  }

  @Override
  public void problem(String message) {
    problems.add(message);
  }
}
