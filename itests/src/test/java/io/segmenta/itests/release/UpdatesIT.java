package io.segmenta.itests.release;

import static io.segmenta.itests.harness.FeatherWing.DECIMAL;
import static io.segmenta.itests.harness.FeatherWing.FORTY_TWO;
import static io.segmenta.itests.harness.TestJson.json;
import static io.segmenta.itests.release.Operator.driver;
import static io.segmenta.itests.release.TestGateway.DRIVER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.field.FaultyJars;
import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.release.format.Manifest;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.release.format.SignedManifest;
import io.segmenta.release.format.SigningKey;
import io.segmenta.testbed.Mosquitto;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** What one gateway makes of the releases, good and bad, that come through its broker. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class UpdatesIT {
  private static final String SHIPPED = Distribution.version();

  /** A panel that has only the last digit of the glass, with segment a on SEG %d. */
  private static final String ONE_DIGIT =
      """
      version: 1
      fields:
        main:
          digits:
            - {a: [%d, 0], b: [11, 0], c: [11, 1], d: [11, 3], e: [10, 3], f: [10, 1], g: [11, 2]}
      """;

  /** The first chip has the multiplexer's address, which shows only once the bus is opened. */
  private static final String ADDRESS_CLASH =
      """
      displays:
        sign: {chip: ht16k33, bus: "sim:x", panel: adafruit-7seg}
        lost: {chip: bu91796, bus: "tca9548a:0x70.0@sim:x", panel: generic-4}
      """;

  @TempDir private static Path folder;
  private static Mosquitto broker;
  private static Operator operator;
  private static TestGateway hall;

  /** Has a broker of its own, and spends the other tests' time waiting for a bridge in vain. */
  private static TestGateway attic;

  private static Mosquitto atticsBroker;

  /** The same, for a display that never comes online. */
  private static TestGateway cellar;

  private static Mosquitto cellarsBroker;
  private static long serial;

  @BeforeAll
  static void start() throws IOException {
    broker = Mosquitto.in(folder.resolve("broker")).persistent().start();
    operator = new Operator(folder.resolve("keys"), broker);
    hall = new TestGateway(folder, "hall", broker);
    hall.configure(url(broker), operator.updates());
    hall.launch();

    atticsBroker = Mosquitto.start(folder.resolve("other-broker"));
    Operator other = new Operator(folder.resolve("other-keys"), atticsBroker);
    BundleJar mute = BundleJar.shipped("mqtt").version("9.0.0").header("Service-Component", "");
    ReleaseFile release = other.sign(1, Map.of("mqtt.jar", mute.bytes()));
    other.stock(release);
    other.promote(release);
    attic = new TestGateway(folder, "attic", atticsBroker);
    attic.configure(url(atticsBroker), other.updates());
    attic.launch();

    cellarsBroker = Mosquitto.start(folder.resolve("cellars-broker"));
    Operator cellarsOperator = new Operator(folder.resolve("cellars-keys"), cellarsBroker);
    cellar = new TestGateway(folder, "cellar", cellarsBroker);
    cellar.configure(url(cellarsBroker), cellarsOperator.updates());
    cellar.launch();
    cellar.awaitOnline();
    cellar.show("123.45", DECIMAL);
    cellar.glass.forget();
    cellarsOperator.push(cellar, 1, Map.of(Manifest.CONFIGURATION, ADDRESS_CLASH.getBytes(UTF_8)));

    hall.awaitOnline();
    run(driver("2.0.0"));
  }

  @AfterAll
  static void stop() {
    List.of(hall, attic, cellar).forEach(TestGateway::close);
    List.of(broker, atticsBroker, cellarsBroker).forEach(Mosquitto::close);
  }

  @BeforeEach
  void showSomething() {
    hall.show("123.45", DECIMAL);
    hall.glass.forget();
  }

  @Test
  void eachRefusalIsReportedChangesNothingAndBlocksNothing() throws IOException {
    JsonNode bundles = hall.inventory().get("bundles");
    ReleaseFile good = operator.sign(serial + 1, driver("2.1.0"));
    operator.stock(good);
    SignedManifest signed = good.signed();
    String text = signed.text();

    operator.send(hall, "install it".getBytes(UTF_8));
    hall.awaitReport("refused", "no signature", "JSON");
    assertRefused(SigningKey.generate(folder.resolve("stranger")).sign(text), "unknown key");
    assertRefused(new SignedManifest(text, signed.key(), ""), "no signature");
    String emptied = text.replaceFirst("\"files\":.*", "\"files\":[]}");
    assertRefused(new SignedManifest(emptied, signed.key(), signed.signature()), "was changed");
    assertRefused(operator.sign("signs", 900, driver("2.1.0")).signed(), "group 'signs'");
    assertRefused(operator.sign(serial, driver("2.1.0")).signed(), "not above " + serial);
    assertRefused(operator.key.sign(text.replace("driver.jar", "../x.jar")), "leaves its folder");
    assertRefused(operator.key.sign(tooLarge()), "32 MiB");

    assertThat(hall.inventory().get("release").asLong()).isEqualTo(serial);
    assertThat(hall.inventory().get("bundles")).isEqualTo(bundles);
    assertThat(hall.errors()).anyMatch(error -> error.contains("unknown key"));

    operator.offer(hall, signed);
    hall.awaitRelease(++serial);
    hall.awaitDriver("2.1.0");
    assertThat(hall.glass.history()).isSubsetOf(DECIMAL);
  }

  @Test
  void aDownloadOutlastsForgedPiecesAndALostBroker() throws IOException {
    byte[] ballast = new byte[600_000];
    new Random(1).nextBytes(ballast);
    BundleJar large = BundleJar.shipped(DRIVER).version("2.2.0").entry("ballast", ballast);
    ReleaseFile release = operator.sign(serial + 1, Map.of("driver.jar", large.bytes()));
    String fourth = release.manifest().files().get(0).pieces().get(3);
    operator.stock(release);
    operator.retain("pieces/" + fourth, new byte[Manifest.PIECE_BYTES]);
    operator.promote(release);
    hall.awaitReport("update", "9 of 10 pieces", "piece 4 of 'driver.jar' was changed");

    restartBroker();
    operator.retain("pieces/" + fourth, release.piece(fourth));
    hall.awaitRelease(++serial);
    operator.retain("current", new byte[0]);

    hall.awaitDriver("2.2.0");
    assertThat(hall.glass.history()).isSubsetOf(DECIMAL);
  }

  @Test
  void aDiskThatTakesNothingIsReportedAndChangesNothing() throws IOException {
    Path draft = hall.home.file("data/ledger.json.new");
    Files.createSymbolicLink(draft, Path.of("/dev/full"));
    try {
      operator.push(hall, serial + 1, driver("2.3.0"));
      hall.awaitReport("refused", "cannot be stored", "No space left");
    } finally {
      Files.delete(draft);
    }
    assertThat(hall.inventory().get("release").asLong()).isEqualTo(serial);
    assertThat(hall.glass.history()).isEmpty();
  }

  @Test
  void aBundleThatFailsToStartTakesTheWholeReleaseBackForGood() throws IOException {
    List<String> before = TestGateway.serving(hall.inventory(), DRIVER);
    Map<String, byte[]> files = new HashMap<>(driver("3.0.0"));
    files.put("needy.jar", BundleJar.named("needy").importing("com.example.absent").bytes());
    ReleaseFile release = operator.push(hall, serial + 1, files);

    hall.awaitReport("update", "was rolled back:", "needy.jar", "com.example.absent");
    assertThat(hall.inventory().get("release").asLong()).isEqualTo(serial);
    assertThat(TestGateway.serving(hall.inventory(), DRIVER)).isEqualTo(before);
    assertRefused(release.signed(), "failed here before");
    assertThat(hall.glass.history()).isSubsetOf(DECIMAL);
  }

  @Test
  void aDriverThatFailsTheDisplayIsRolledBack() throws IOException {
    List<String> before = TestGateway.serving(hall.inventory(), DRIVER);
    operator.push(hall, serial + 1, Map.of("rogue.jar", FaultyJars.driver("mute")));

    hall.awaitReport("update", "was rolled back:", "meter did not work", "a rogue's write");
    assertThat(TestGateway.serving(hall.inventory(), DRIVER)).isEqualTo(before);
    hall.show("42", FORTY_TWO);
    // Failed writes look like a chip that lost power, so the driver before sets it up anew.
    assertThat(hall.glass.history())
        .isSubsetOf(DECIMAL, FORTY_TWO, FeatherWing.COVERED, FeatherWing.RESET);
  }

  @Test
  void theOperatorOnSiteHasTheLastWord() throws IOException {
    Map<String, byte[]> files = new HashMap<>(driver("4.0.0"));
    files.put("oso-featherwing.yaml", ONE_DIGIT.formatted(0).getBytes(UTF_8));
    run(files);
    hall.show("7", "80 00 00 00 00 0c");

    hall.home.deploy("mine.jar", BundleJar.shipped(DRIVER).version("0.0.1").bytes());
    hall.home.panel("oso-featherwing", ONE_DIGIT.formatted(2));
    hall.awaitServing(DRIVER, "0.0.1", "deploy");
    hall.awaitDriver("0.0.1");
    hall.show("7", "00 80 00 00 00 0c");

    hall.home.undeploy("mine.jar");
    Files.delete(hall.home.file("etc/panels/oso-featherwing.yaml"));
    hall.awaitServing(DRIVER, "4.0.0", "release");
    run(Map.of());
    hall.awaitDriver(SHIPPED);
  }

  @Test
  void aReleaseCanReplaceTheBridgeAndTheCore() throws IOException {
    run(
        Map.of(
            "mqtt.jar", BundleJar.shipped("mqtt").version("5.0.0").bytes(),
            "core.jar", BundleJar.shipped("core").version("5.0.0").bytes()));

    hall.awaitServing("mqtt", "5.0.0", "release");
    hall.awaitServing("core", "5.0.0", "release");
    hall.show("42", FORTY_TWO);
    run(driver("5.0.0"));
    hall.awaitServing("core", SHIPPED, "shipped");
    assertThat(hall.glass.history()).isSubsetOf(DECIMAL, FORTY_TWO);
  }

  @Test
  void aKillInTheTrialLeavesOneWholeReleaseAlsoWithNoBroker() throws IOException {
    run(driverAndLayout("6.0.0"));
    ReleaseFile next = operator.push(hall, serial + 1, driverAndLayout("6.1.0"));
    hall.process().awaitLog("Deployed driver.jar", "6.1.0");
    hall.process().kill();
    // On a machine that holds this test up for a second, the trial has ended before the kill.
    boolean passed = hall.process().log().contains("Release " + (serial + 1) + " runs");
    String version = passed ? "6.1.0" : "6.0.0";

    JsonNode status = statusOfAStartWithNoBroker();
    assertThat(status.at("/release/serial").asLong()).isEqualTo(passed ? serial + 1 : serial);
    assertThat(status.at("/displays/0/driver/version").asText()).isEqualTo(version);
    assertThat(TestGateway.serving(status, "layout")).containsExactly(version + " release");

    hall.awaitOnline();
    if (!passed) {
      hall.awaitReport("update", "may be tried again", "stopped during its trial");
    }
    operator.offer(hall, next.signed());
    hall.awaitRelease(++serial);
    hall.awaitDriver("6.1.0");
  }

  @Test
  void withoutTheSectionNoCodeComesOverTheNetwork() throws IOException {
    hall.configure(url(broker), "");
    hall.awaitInventory(it -> it.get("group").isNull());
    hall.eventually(
        () -> assertThat(broker.log()).containsPattern("\\S+: \\S+ segmenta-releases/\\S+/hall\n"));
    operator.push(hall, serial + 1, driver("7.0.0"));
    hall.show("42", FORTY_TWO);

    hall.configure(url(broker), operator.updates());
    hall.awaitInventory(it -> it.get("group").asText().equals("meters"));
    assertThat(hall.inventory().get("release").asLong()).isEqualTo(serial);
    assertThat(hall.process().log()).doesNotContain("bu9179x 7.0.0");
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aBridgeThatLosesTheBrokerIsRolledBack() {
    attic.awaitReport("update", "was rolled back:", "broker");
    attic.awaitServing("mqtt", SHIPPED, "shipped");
    attic.show("42", FORTY_TWO);
    assertThat(attic.inventory().get("release").isNull()).isTrue();
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aReleaseWhoseDisplayNeverComesOnlineIsRolledBack() {
    cellar.awaitReport(
        "update", "release 1 was rolled back", "display lost did not work", "is taken by");

    cellar.awaitInventory(it -> it.get("displays").toString().equals("[\"meter\"]"));
    assertThat(cellar.inventory().get("release").isNull()).isTrue();
    assertThat(cellar.home.file("data/release")).doesNotExist();
    cellar.show("42", FORTY_TWO);
    assertThat(cellar.glass.history()).isSubsetOf(DECIMAL, FORTY_TWO);
  }

  private static String url(Mosquitto at) {
    return "url: \"" + at.url() + "\"";
  }

  private static void run(Map<String, byte[]> files) throws IOException {
    operator.push(hall, ++serial, files);
    hall.awaitRelease(serial);
  }

  private static JsonNode statusOfAStartWithNoBroker() {
    broker.stop();
    try {
      hall.launch();
      hall.process().awaitLog(" is running on ");
      return json(hall.home.run("status", "--json").succeeded());
    } finally {
      restartBroker();
    }
  }

  private static void restartBroker() {
    broker.restart();
    operator.reconnect(broker);
    hall.follow(broker);
  }

  private static void assertRefused(SignedManifest signed, String cause) {
    operator.offer(hall, signed);
    hall.awaitReport("refused", cause);
  }

  private static Map<String, byte[]> driverAndLayout(String version) {
    Map<String, byte[]> files = new HashMap<>(driver(version));
    files.put("layout.jar", BundleJar.shipped("layout").version(version).bytes());
    return files;
  }

  /** Returns the manifest of a release that is one piece past the limit. */
  private static String tooLarge() {
    int pieces = Manifest.MAX_BYTES / Manifest.PIECE_BYTES + 1;
    return """
        {"format": 1, "group": "meters", "serial": 900,
         "files": [{"name": "large.jar", "size": %d, "pieces": [%s]}]}
        """
        .formatted(
            pieces * Manifest.PIECE_BYTES,
            String.join(",", Collections.nCopies(pieces, '"' + "0".repeat(64) + '"')));
  }
}
