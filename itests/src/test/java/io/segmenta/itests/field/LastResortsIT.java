package io.segmenta.itests.field;

import static io.segmenta.itests.harness.FeatherWing.DASHES;
import static io.segmenta.itests.harness.FeatherWing.DECIMAL;
import static io.segmenta.itests.harness.FeatherWing.FORTY_TWO;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.itests.harness.Running;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The process ends while its plug-ins are in a bad way. */
class LastResortsIT {
  private static final int OUT_OF_MEMORY = 3;

  @TempDir Path folder;
  @AutoClose private Site site;

  @BeforeEach
  void setUp() throws IOException {
    site = new Site(folder);
  }

  @Test
  void aDriverThatEatsAllMemoryOrExitsKillsTwiceAndABadJarFoundAtTheStartIsSetAsideToo() {
    site.home.javaOptions("-Xmx48m");
    site.home.deploy("mine.jar", BundleJar.shipped("driver-bu9179x").version("7.0.0").bytes());
    try (Running first = site.start()) {
      site.home.deploy("other.jar", BundleJar.named("other").bytes());
      first.awaitLog("Deployed other.jar");
      site.home.deploy("mine.jar", FaultyJars.driver("hog"));
      assertThat(first.awaitExit().exitCode()).isEqualTo(OUT_OF_MEMORY);
    }
    assertThat(site.home.javaOptions("-Drogue.quit=true").run("run").exitCode()).isOne();

    site.home.deploy("native.jar", FaultyJars.transport("transport-pi4j", "lack"));
    try (Running third = site.start()) {
      third.awaitLog("deploy/mine.jar", "died 2 times");
      third.awaitLog("deploy/native.jar", "set aside");
      site.awaitDriver("7.0.0");
      site.show("123.45", DECIMAL);
      assertThat(third.log()).contains("Deployed other.jar");
    }
  }

  @Test
  void aStartThatAJarBreaksIsNoCleanStop() {
    site.home.deploy("config.jar", FaultyJars.configuration());

    assertThat(site.home.run("run").exitCode()).isOne();
    assertThat(folder.resolve("home/data/ledger.json"))
        .content()
        .contains("config.jar", "\"young\":true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stopped", "being swapped"})
  void aStopLeavesDashesThoughTheCoreIs(String state) {
    site.configure(
        "probe: {chip: bu91796, bus: 'i2c:2', panel: oso-featherwing, fields: {main: {topic: t}}}");
    FeatherWing probe = new FeatherWing(site.bus, "i2c-2");
    site.client.retain("t", "42");
    try (Running gateway = site.start()) {
      probe.awaitPicture(FORTY_TWO);
      if (state.equals("stopped")) {
        site.home.run("shell", "stop", "io.segmenta.core").succeeded();
      } else {
        BundleJar core =
            BundleJar.shipped("core")
                .version("7.0.0")
                .with(SlowActivator.class)
                .header("Bundle-Activator", SlowActivator.class.getName());
        site.home.deploy("core.jar", core.bytes());
        gateway.awaitLog("in the middle of the swap");
      }

      assertThat(gateway.stop()).isZero();
      assertThat(probe.picture()).as(gateway.log()).isEqualTo(DASHES);
    }
  }
}
