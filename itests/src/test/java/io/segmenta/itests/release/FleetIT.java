package io.segmenta.itests.release;

import static io.segmenta.itests.harness.TestJson.json;
import static io.segmenta.itests.release.TestGateway.DRIVER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.itests.harness.TestJson;
import io.segmenta.release.format.Manifest;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * One signed configuration on three gateways of one image. The pilot has all that it needs, the
 * second lacks a variable, and the third is offline throughout. Each step builds on the one before.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FleetIT {
  private static final String IMAGE =
      """
      vars:
        serial: {file: etc/serial}
        broker: {env: MQTT_URL}
        %s
      mqtt: {url: "${broker}", base-topic: "segmenta/${serial}"}
      trace: data/bus.trace
      %s
      """;

  private static final String FLEET =
      """
      values:
        power: {topic: "${site}/${serial}/power", stale-after: 1h}
        peak: {from: power, keep: max, per: ever}
      %s
      displays:
        meter:
          chip: bu91796
          bus: sim:meter
          panel: glass
          refresh: off
          fields: {main: {from: %s}}
          icons: {%s: true}
      """;

  private static final String SITE = "site: north";
  private static final String DOOR =
      "displays: {door: {chip: bu91796, bus: 'sim:d', panel: glass}}";

  // The FeatherWing's pictures of 42 and 123.45, with the icon on SEG 1, COM 0.
  private static final String LATEST = "08 00 00 00 4e 9b";
  private static final String PEAK = "08 0c 9b 8f 6e c7";

  @TempDir private static Path folder;
  private static Mosquitto broker;
  private static TestClient client;
  private static Operator signer;
  private static TestHome desk;
  private static String glass;
  private static TestGateway pilot;
  private static TestGateway second;
  private static TestGateway away;

  @BeforeAll
  static void start() throws IOException {
    broker = Mosquitto.start(folder.resolve("broker"));
    client = broker.client("segmenta/#", Operator.TOPICS + "current");
    desk = TestHome.in(folder.resolve("desk"));
    signer = new Operator(desk.root(), broker);
    glass =
        Files.readString(
            Distribution.checkout()
                .resolve("bundles/layout/src/main/resources/io/segmenta/layout/panels")
                .resolve("oso-featherwing.yaml"));
    pilot = gateway("0071", SITE, "");
    second = gateway("0072", "", DOOR);
    away = gateway("0073", SITE, "");
    Stream.of(pilot, second).forEach(TestGateway::launch);
    desk.write("fleet.yaml", FLEET.formatted("", "power", "bell"));
    desk.write("glass.yaml", glass);
    build(1, "--group meters --config fleet.yaml --vars serial=1,site=x glass.yaml").succeeded();
  }

  @AfterAll
  static void stop() {
    Stream.of(pilot, second, away).forEach(TestGateway::close);
    broker.close();
  }

  @Test
  @Order(1)
  void anImageStartsWithNoDisplayOrWithOneThatWaitsForItsPanel() {
    pilot.awaitInventory(it -> it.has("displays") && it.get("displays").isEmpty());
    client.awaitLatest(second.base + "/door/availability", "offline");
    client.awaitLatest(second.base + "/health", it -> it.contains("waiting for its panel"));
    assertThat(client.latest(second.base + "/health").orElseThrow()).contains("'glass.yaml'");
  }

  @Test
  @Order(2)
  void aPilotAloneTakesTheReleaseAndLightsUp() {
    assertThat(push("1.release --only " + pilot.base).succeeded())
        .contains("Release 1 is with its pilots: it runs on 1 of 1");

    pilot.show("north/0071/power", "123.45", PEAK);
    client.publish("north/0071/power", "42");
    pilot.glass.awaitPicture(LATEST);
    assertThat(client.texts(Operator.TOPICS + "current")).isEmpty();
    assertThat(second.process().log()).doesNotContain("release 1");
  }

  @Test
  @Order(3)
  void aGatewayThatLacksAVariableRefusesItUntilThatIsMended() {
    Outcome push = push("1.release");

    assertThat(push.exitCode()).as(push.all()).isEqualTo(1);
    assertThat(push.out())
        .contains("it runs on 1 of 2")
        .containsPattern("0072: release 1 was refused: .*release.conf:2: unknown variable 'site'");
    assertThat(second.home.file("data/release")).doesNotExist();
    assertThat(second.process().log()).doesNotContain("Trying release");
    assertThat(client.texts(second.base + "/door/availability")).containsOnly("offline");

    // The value only shows when the gateway has read the file.
    configure(second, SITE, DOOR + "\nvalues: {edited: {topic: edited}}");
    second.awaitInventory(it -> it.get("own").toString().contains("edited"));
    assertThat(push("1.release --gateways segmenta/+").succeeded())
        .containsSubsequence("rest of the group will follow", "1 of 2", "runs on 2 of 2");
    client.awaitLatest(second.base + "/door/availability", "online");
    client.awaitLatest(second.base + "/meter/availability", "online");
  }

  @Test
  @Order(4)
  void aRenamedIconAndANewValueReachTheGlassInOneStepAndAgesCarryOver() {
    desk.write("fleet.yaml", FLEET.formatted("  top: {from: peak}", "top", "alarm"));
    desk.write("glass.yaml", glass.replace("bell:", "alarm:"));
    build(2, "--group meters --config fleet.yaml glass.yaml").succeeded();
    double age = ageOfPower();
    pilot.glass.forget();

    push("2.release --only " + pilot.base).succeeded();

    pilot.glass.awaitPicture(PEAK);
    assertThat(pilot.glass.history()).containsOnly(PEAK);
    assertThat(age).isPositive();
    assertThat(ageOfPower()).isGreaterThan(age);
    assertThat(pilot.errors()).isEmpty();
  }

  @Test
  @Order(5)
  void nothingIsOverriddenInSilence() {
    String panel = "the panel 'glass' in etc/panels/glass.yaml overrides the release's";
    String value = "the value 'peak' in etc/segmenta.yaml overrides the release's";
    second.home.panel("glass", glass.replace("icons:", "icons:\n  alarm: [19, 3]"));
    configure(second, SITE, DOOR + "\nvalues: {peak: {from: power}}");
    second.awaitInventory(it -> it.get("own").size() == 3 && it.toString().contains("peak"));

    assertThat(push("2.release").succeeded())
        .contains("2 of 2 online gateways, but only in part on 1", "0072: " + panel, value);

    assertThat(run("fleet").succeeded()).contains("0072: " + panel, "0072: " + value);
    assertThat(second.home.run("status").succeeded())
        .contains(panel, value)
        .containsPattern("(?s)door: online.*from +etc/segmenta.yaml.*meter: .*from +the release")
        .containsPattern("\n +power .* the release");
    assertThat(second.home.run("check").all())
        .contains(panel, "is fine. Displays: door, meter")
        .containsPattern("display +meter +the release");
    assertThat(second.home.run("render", "--display", "meter", "7").succeeded())
        .contains(
            "The display meter is from the release.",
            "The value peak is from etc/segmenta.yaml, overriding the release.",
            "7\"");
  }

  @Test
  @Order(6)
  void aReleaseIsTakenBackFromItsFileAndNeverLosesItsConfigurationUnasked() throws IOException {
    Files.delete(desk.file("fleet.yaml"));
    Files.write(
        desk.file("empty.release"), ReleaseFile.build(signer.key, "meters", 3, new TreeMap<>()));
    Outcome bare = push("empty.release");
    assertThat(bare.exitCode()).isEqualTo(1);
    assertThat(bare.err()).contains("--drop-config");

    build(3, "--from 1.release").succeeded();
    push("3.release --first 2").succeeded();

    pilot.glass.awaitPicture(LATEST);
  }

  @Test
  @Order(7)
  void aGatewayThatWasOfflineThroughoutFetchesTheReleaseAndLightsUp() {
    away.launch();
    away.awaitRelease(3);

    away.show("north/0073/power", "42", LATEST);
    away.close();
  }

  @Test
  @Order(8)
  void aPushNamesAHotfixAndAGatewayThatIsTooOldAndCanDropTheConfiguration() throws IOException {
    client.retain(
        "segmenta/old/inventory",
        "{\"version\": \"0.1.0\", \"group\": \"meters\", \"bundles\": []}");
    assertThat(push("3.release").succeeded()).contains("segmenta/old: it needs an upgrade");
    configure(second, SITE, DOOR);
    pilot.home.deploy("hotfix.jar", BundleJar.shipped(DRIVER).version("9.0.0").bytes());
    pilot.awaitInventory(it -> it.get("own").toString().contains("deploy/hotfix.jar"));
    signer.sign(4, Operator.driver("2.0.4"));

    assertThat(push("latest.release --drop-config").succeeded())
        .containsSubsequence("Offering it to " + second.base, "Offering it to " + pilot.base)
        .contains("0071: the bundle 'io.segmenta.driver.bu9179x' in deploy/hotfix.jar overrides")
        .doesNotContain("upgrade");

    second.awaitInventory(it -> it.get("displays").toString().equals("[\"door\"]"));
    second.close();
    pilot.home.undeploy("hotfix.jar");
    pilot.awaitServing(DRIVER, "2.0.4", "release");
  }

  /** The group's release stays an older one, which a pilot must neither take nor complain of. */
  @Test
  @Order(9)
  void killsAtRandomLeaveTheOldReleaseOrTheNewAndNeverAMix() throws Exception {
    Random random = new Random(24);
    long running = 10;
    long began = System.nanoTime();
    signer.push(pilot, running, numbered(running));
    pilot.awaitRelease(running);
    long rollout = Duration.ofNanos(System.nanoTime() - began).toMillis();
    client.forget();
    for (long serial = 11; serial <= 20; serial++) {
      signer.push(pilot, serial, numbered(serial));
      if (serial % 4 == 0) {
        // However slow the machine, no release then sees the five deaths that would set it aside.
        pilot.awaitRelease(serial);
      } else {
        Thread.sleep(random.nextLong(rollout));
      }
      pilot.process().kill();
      client.awaitLatest(pilot.base + "/status", "offline");

      pilot.launch();
      pilot.awaitOnline();

      long now = pilot.inventory().get("release").asLong();
      assertThat(now).isIn(running, serial);
      pilot.awaitDriver("2.0." + now);
      client.awaitLatest(pilot.base + "/meter/state", state -> number(json(state)) == now);
      assertThat(pilot.inventory().get("refused").isNull()).as("a complaint").isTrue();
      running = now;
    }
    assertThat(client.texts(pilot.base + "/meter/state"))
        .map(TestJson::json)
        .isNotEmpty()
        .allMatch(state -> state.at("/icons/icon" + number(state)).asBoolean());
  }

  @Test
  @Order(10)
  void theDeskRefusesWhatEveryGatewayWould() {
    desk.write("fleet.yaml", "values:\nmqtt: {url: 'tcp://elsewhere'}\n");
    desk.write("api.jar", BundleJar.shipped("api").bytes());
    desk.write("twice.jar", BundleJar.named("a").importing("b").importing("b").bytes());
    Map.of(
            "api.jar", "api.jar is the bundle io.segmenta.api, which no release can swap",
            "twice.jar", "twice.jar cannot be installed: Duplicate import",
            "--config fleet.yaml", "fleet.yaml:2: 'mqtt' belongs in each gateway's own file")
        .forEach(
            (files, cause) ->
                assertThat(build(99, "--group meters " + files).err()).contains(cause));
    assertThat(desk.file("99.release")).doesNotExist();
  }

  /** Returns a driver, a panel and a configuration that each tell their serial. */
  private static Map<String, byte[]> numbered(long serial) {
    Map<String, byte[]> files = new HashMap<>(Operator.driver("2.0." + serial));
    files.put("glass.yaml", bytes(glass.replace("bell:", "icon" + serial + ":")));
    String configuration = FLEET.formatted("", "power", "icon" + serial);
    files.put(
        Manifest.CONFIGURATION,
        bytes(configuration.replace("main: {from: power}", "main: {value: " + serial + "}")));
    return files;
  }

  private static long number(JsonNode state) {
    return state.at("/fields/main/value").asLong();
  }

  private static double ageOfPower() {
    JsonNode power = json(pilot.home.run("status", "--json").succeeded()).at("/values/0");
    assertThat(power.get("value").asText()).isEqualTo("42");
    return power.get("age-seconds").asDouble();
  }

  private static TestGateway gateway(String serial, String variable, String sections) {
    TestGateway gateway = new TestGateway(folder, serial, broker);
    gateway.home.write("etc/serial", serial + "\n");
    gateway.home.environment(Map.of("MQTT_URL", broker.url()));
    // A release passes as soon as all works, so that more of the random kills hit its switch.
    gateway.home.javaOptions("-Dsegmenta.trial.seconds=0");
    configure(gateway, variable, sections);
    return gateway;
  }

  private static void configure(TestGateway gateway, String variable, String sections) {
    gateway.home.configure(IMAGE.formatted(variable, signer.updates() + "\n" + sections));
  }

  private static Outcome build(int serial, String rest) {
    String command = "release build --key release.key --serial %d --out %<d.release %s";
    return desk.run(command.formatted(serial, rest).split(" "));
  }

  private static Outcome push(String rest) {
    return run("release push " + rest);
  }

  private static Outcome run(String command) {
    return desk.run((command + " --broker " + broker.url()).split(" "));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }
}
