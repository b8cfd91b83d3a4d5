package io.segmenta.itests.field;

import static io.segmenta.itests.harness.FeatherWing.DECIMAL;
import static io.segmenta.itests.harness.FeatherWing.FORTY_TWO;
import static io.segmenta.itests.harness.TestJson.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.api.driver.Driver;
import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Running;
import io.segmenta.testbed.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Jars come and go in one running gateway, whose glass must never flicker. */
class HotSwapIT {
  private static final String DRIVER = "driver-bu9179x";
  private static final String SHIPPED = Distribution.version();

  @AutoClose private static Site site;
  private static Running gateway;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    site = new Site(folder);
    gateway = site.start();
  }

  @BeforeEach
  void showSomething() {
    site.watchTheMeter();
  }

  @AfterEach
  void theGlassNeverFlickeredAndStillFollows() {
    site.assertTheMeterWasUndisturbed(gateway);
    site.awaitDriver(SHIPPED);
  }

  @Test
  void aNewerDriverTakesOverAndItsRemovalRollsBack() {
    site.home.deploy("newer.jar", BundleJar.shipped(DRIVER).version("7.0.0").bytes());
    site.publish("42");
    site.awaitDriver("7.0.0");
    site.glass.awaitPicture(FORTY_TWO);

    site.home.undeploy("newer.jar");
    site.publish("123.45");
    site.awaitDriver(SHIPPED);
    site.glass.awaitPicture(DECIMAL);
  }

  @Test
  void onATieTheDeployedDriverServes() {
    site.home.deploy("twin.jar", BundleJar.shipped(DRIVER).bytes());
    gateway.awaitLog("Deployed twin.jar");
    await().atMost(Running.PATIENCE).until(() -> servingDriver().endsWith("twin.jar"));
    withdraw("twin.jar");
  }

  @Test
  void aHalfCopiedJarIsReportedAndDeploysOnceItIsWhole() throws IOException {
    byte[] jar = BundleJar.shipped(DRIVER).version("7.1.0").bytes();
    site.home.deploy("slow.jar", Arrays.copyOf(jar, jar.length / 2));
    site.home.deploy("text.jar", "<html>Not found</html>".getBytes(UTF_8));
    site.awaitError("slow.jar", "half copied");
    site.awaitError("text.jar", "not a jar");
    site.awaitDriver(SHIPPED);

    byte[] rest = Arrays.copyOfRange(jar, jar.length / 2, jar.length);
    Files.write(site.home.file("deploy/slow.jar"), rest, StandardOpenOption.APPEND);
    site.awaitDriver("7.1.0");
    site.home.undeploy("text.jar");
    withdraw("slow.jar");
  }

  @Test
  void aBadJarOverAGoodOneLeavesTheGoodOneRunning() {
    site.home.deploy("over.jar", BundleJar.shipped(DRIVER).version("7.2.0").bytes());
    site.awaitDriver("7.2.0");
    BundleJar needy = BundleJar.shipped(DRIVER).version("7.3.0").importing("com.example.absent");
    site.home.deploy("over.jar", needy.bytes());

    site.awaitError("over.jar", "com.example.absent");
    assertThat(servingDriver()).startsWith("7.2.0");
    withdraw("over.jar");
  }

  @ParameterizedTest
  @CsvSource({"throw, a rogue's fault", "hang, hangs"})
  void theShippedDriverComesBackWhenANewOneFails(String fault, String cause) {
    BundleJar rogue =
        BundleJar.shipped(DRIVER).version("7.4.0").component(RogueDriver.class, Driver.class);
    site.home.deploy(fault + ".jar", rogue.entry(fault, new byte[0]).bytes());

    site.awaitError(fault + ".jar", cause);
    site.show("42", FORTY_TWO);
    site.awaitDriver(SHIPPED);
    withdraw(fault + ".jar");
  }

  @ParameterizedTest
  @ValueSource(strings = {"transport-pi4j", "layout", "mqtt", "core", "config"})
  void contentSurvivesTheUpdateAndRollbackOf(String module) {
    String name = "io.segmenta." + module.replace('-', '.');
    site.home.deploy(module + ".jar", BundleJar.shipped(module).version("7.5.0").bytes());
    gateway.awaitLog("Deployed " + module + ".jar");
    assertThat(site.activeVersions(name)).containsExactly("7.5.0");
    awaitOnlineShowing("123.45");
    site.show("42", FORTY_TWO);

    site.home.undeploy(module + ".jar");
    await()
        .atMost(Running.PATIENCE)
        .until(() -> site.activeVersions(name).equals(List.of(SHIPPED)));
    awaitOnlineShowing("42");
    site.show("123.45", DECIMAL);
  }

  @Test
  void theShippedBridgeComesBackWhenANewOnesComponentFails() {
    BundleJar broken = BundleJar.shipped("mqtt").version("7.6.0");
    site.home.deploy("throwing.jar", broken.component(ThrowingComponent.class).bytes());

    site.awaitError("throwing.jar", "a faulty constructor");
    site.home.undeploy("throwing.jar");
  }

  @Test
  void manySwapsUnderAStreamLeakNothing() throws IOException {
    BundleJar jar = BundleJar.shipped(DRIVER);
    long loaders = classLoaders();
    long threads = count("task");
    long descriptors = count("fd");
    for (int swap = 1; swap <= 40; swap++) {
      site.home.deploy("again.jar", jar.version("8.0." + swap).bytes());
      site.client.fire("site/meter/text/set", swap % 2 == 0 ? "42" : "123.45");
      gateway.awaitLog("Deployed again.jar", " 8.0." + swap + ")");
    }
    site.awaitDriver("8.0.40");
    site.glass.awaitPicture(FORTY_TWO);
    withdraw("again.jar");

    await()
        .atMost(Running.PATIENCE)
        .untilAsserted(() -> assertThat(classLoaders()).isLessThanOrEqualTo(loaders + 1));
    assertThat(count("task")).isLessThan(threads + 10);
    assertThat(count("fd")).isLessThan(descriptors + 10);
  }

  private static void withdraw(String file) {
    site.home.undeploy(file);
    gateway.awaitLog("Withdrawing " + file);
  }

  private static JsonNode meter() {
    return json(site.home.run("status", "--json").succeeded()).at("/displays/0");
  }

  private static String servingDriver() {
    return meter().at("/driver/version").asText() + " " + meter().at("/driver/file").asText();
  }

  private static void awaitOnlineShowing(String value) {
    await()
        .atMost(Running.PATIENCE)
        .untilAsserted(
            () -> {
              JsonNode meter = meter();
              assertThat(meter.at("/availability").asText()).isEqualTo("online");
              assertThat(meter.at("/state/fields/main/value").asText()).isEqualTo(value);
            });
  }

  // The histogram is taken after a full collection.
  private static long classLoaders() {
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    OutsideTool.require(Files.isExecutable(jcmd), "the JDK has no jcmd");
    return Running.run(jcmd.toString(), Long.toString(gateway.pid()), "GC.class_histogram")
        .succeeded()
        .lines()
        .filter(line -> line.endsWith("$BundleClassLoader"))
        .mapToLong(line -> Long.parseLong(line.strip().split("\\s+")[1]))
        .findFirst()
        .orElseThrow();
  }

  private static long count(String kind) throws IOException {
    try (Stream<Path> entries = Files.list(Path.of("/proc/" + gateway.pid(), kind))) {
      return entries.count();
    }
  }
}
