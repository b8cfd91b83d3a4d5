package io.segmenta.itests.field;

import static io.segmenta.itests.harness.FeatherWing.DASHES;
import static io.segmenta.itests.harness.FeatherWing.DECIMAL;
import static io.segmenta.itests.harness.FeatherWing.FORTY_TWO;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.itests.harness.OrdinaryUser;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The gateway's process ends and starts, in good ways and bad. */
class RestartIT {
  @TempDir Path folder;
  @AutoClose private Site site;

  @BeforeEach
  void setUp() throws IOException {
    site = new Site(folder);
  }

  @Test
  void aJarThatComesWhileAHungBusHoldsUpTheStartReplacesItsShippedBundle() {
    byte[] bridge = BundleJar.shipped("mqtt").version("7.0.0").bytes();
    site.bus.hang("i2c-1", true);
    try (Running gateway = site.home.launch("run")) {
      await()
          .atMost(Running.PATIENCE)
          .pollInterval(Duration.ofMillis(10))
          .until(() -> Files.exists(site.home.file("data/last-good.json")));
      site.home.deploy("bridge.jar", bridge);
      gateway.awaitLog(" is running on ");
      gateway.awaitLog("Deployed bridge.jar");

      assertThat(site.activeVersions("io.segmenta.mqtt")).containsExactly("7.0.0");
      site.bus.hang("i2c-1", false);
      site.show("42", FORTY_TWO);
    }
  }

  @Test
  void aStopWhileAHungBusHoldsUpTheStartIsNoError() {
    site.bus.hang("i2c-1", true);
    try (Running gateway = site.home.launch("run")) {
      gateway.awaitLog("Connected to the broker");

      assertThat(gateway.stop()).isZero();
      assertThat(gateway.log()).doesNotContain("ERROR launcher");
    }
  }

  @Test
  void aCleanStopLeavesDashesForReadingsAndKeepsCommands() {
    site.configure(
        "probe: {chip: bu91796, bus: 'i2c:2', panel: oso-featherwing, fields: {main: {topic: t}}}");
    FeatherWing probe = new FeatherWing(site.bus, "i2c-2");
    site.client.retain("t", "42");
    try (Running gateway = site.start()) {
      site.show("123.45", DECIMAL);
      probe.awaitPicture(FORTY_TWO);
      assertThat(gateway.stop()).as(gateway.log()).isZero();
      assertThat(gateway.log()).doesNotContain("ERROR", "Exception");
    }
    assertThat(probe.picture()).isEqualTo(DASHES);
    assertThat(site.glass.picture()).isEqualTo(DECIMAL);
    site.client.awaitLatest("site/status", "offline");

    site.glass.forget();
    site.home.deploy("early.jar", BundleJar.shipped("driver-bu9179x").version("7.0.0").bytes());
    site.home.deploy("bridge.jar", BundleJar.shipped("mqtt").version("7.0.0").bytes());
    try (Running gateway = site.start()) {
      site.awaitDriver("7.0.0");
      assertThat(site.client.texts("site/meter/state"))
          .noneMatch(s -> s.contains(Distribution.version()));
      assertThat(site.client.texts("site/status")).as(gateway.log()).containsExactly("online");
      assertThat(site.glass.history()).contains(DECIMAL).doesNotContain(FeatherWing.BLANK);
    }
  }

  @Test
  void aKillAtAnyMomentLeavesAHomeThatStartsWithItsContent() throws InterruptedException {
    try (Running gateway = site.start()) {
      site.show("123.45", DECIMAL);
      await()
          .atMost(Running.PATIENCE)
          .ignoreExceptions()
          .until(() -> Files.readString(site.home.file("data/state.json")).contains("123.45"));
      gateway.kill();
    }
    for (int millis = 150; millis < 900; millis += 150) {
      try (Running gateway = site.home.launch("run")) {
        Thread.sleep(millis);
        assertThat(gateway.isAlive()).as(gateway.log()).isTrue();
      }
    }
    site.glass.forget();
    try (Running gateway = site.start()) {
      await().atMost(Running.PATIENCE).until(() -> site.glass.history().contains(DECIMAL));
      assertThat(gateway.log()).doesNotContain("ERROR");
    }
  }

  @Test
  void damagedStateIsSetAsideAndASecondGatewayRefused() throws IOException {
    byte[] rubbish = "{\"version\": 1, \"disp\0\0\0".getBytes(UTF_8);
    site.home.write("data/state.json", rubbish).write("data/cache/bundles/bundle1/x", rubbish);
    try (Running gateway = site.start()) {
      gateway.awaitLog("WARN", "state.json");
      try (Stream<Path> files = Files.list(site.home.file("data"))) {
        assertThat(files.filter(Files::isRegularFile))
            .anySatisfy(file -> assertThat(file).hasBinaryContent(rubbish));
      }

      assertRefusesASecond();
      site.show("42", FORTY_TWO);
      assertThat(site.home.run("status").succeeded()).contains("meter");
    }
  }

  @Test
  void aReadOnlyHomeDoesNotStopTheDisplays() {
    Path copy = folder.resolve("installation");
    Running.run("cp", "-r", Distribution.assembled().root().toString(), copy.toString())
        .succeeded();
    site.home.write("data/keep", new byte[0]);
    site.home.deploy("newer.jar", BundleJar.shipped("driver-bu9179x").version("7.0.0").bytes());
    site.home.launcher(OrdinaryUser.running(new Distribution(copy).launcher()));
    site.home.javaOptions("-Djava.io.tmpdir=" + folder);
    OrdinaryUser.give(folder);
    Running.run("chmod", "-R", "a-w", site.home.root().toString()).succeeded();

    try (Running gateway = site.start()) {
      site.show("42", FORTY_TWO);
      site.awaitDriver("7.0.0");
      gateway.awaitLog("WARN", "cannot be written");
      assertRefusesASecond();
      assertThat(gateway.stop()).isZero();
    }
  }

  @Test
  void aBrokenBridgeThatIsThereAtTheStartGivesWayToTheShippedOne() {
    String needsItsConfiguration =
        """
   <c:component xmlns:c="http://www.osgi.org/xmlns/scr/v1.3.0" name="io.segmenta.mqtt"
       configuration-policy="require"><implementation class="%s"/></c:component>
   """
            .formatted(ThrowingComponent.class.getName());
    BundleJar broken =
        BundleJar.shipped("mqtt").version("7.0.0").component(ThrowingComponent.class);
    site.home.deploy(
        "broken.jar",
        broken.entry("OSGI-INF/test.xml", needsItsConfiguration.getBytes(UTF_8)).bytes());

    try (Running gateway = site.start()) {
      gateway.awaitLog("deploy/broken.jar", "a faulty constructor");
      site.show("42", FORTY_TWO);
    }
  }

  @Test
  void aHangingBusDoesNotHoldUpTheStop() {
    try (Running gateway = site.start()) {
      site.bus.hang("i2c-1", true);
      site.publish("42");
      site.client.awaitLatest("site/meter/availability", "offline");

      assertThat(gateway.stop()).isZero();
      assertThat(gateway.log()).doesNotContain("has not stopped");
    }
  }

  @Test
  void runningOutOfMemoryEndsTheProcess() {
    site.home.javaOptions("-Xmx32m");
    try (Running gateway = site.start()) {
      site.home.deploy("hog.jar", BundleJar.named("hog").component(MemoryHog.class).bytes());

      Outcome end = gateway.awaitExit();
      assertThat(end.exitCode()).isEqualTo(3);
      assertThat(end.all()).contains("OutOfMemoryError");
    }
  }

  private void assertRefusesASecond() {
    Outcome second = site.home.run("run");
    assertThat(second.exitCode()).isEqualTo(1);
    assertThat(second.err()).contains("already running", site.home.root().toString());
  }
}
