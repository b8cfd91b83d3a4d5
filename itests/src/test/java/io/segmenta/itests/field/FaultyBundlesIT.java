package io.segmenta.itests.field;

import static io.segmenta.itests.harness.FeatherWing.DECIMAL;
import static io.segmenta.itests.harness.FeatherWing.FORTY_TWO;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Running;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jars that start well are rolled back if the displays fail with them. */
class FaultyBundlesIT {
  @AutoClose private static Site site;
  private static Running gateway;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    site = new Site(folder);
    // It shares the meter's driver, and works on while a rogue fails at the meter alone.
    site.configure("other: {chip: bu91799, bus: 'sim:a', panel: generic-4}");
    gateway = site.start();
  }

  @BeforeEach
  void showSomething() {
    site.show("123.45", DECIMAL);
  }

  @Test
  void aTransportThatLacksAClass() {
    assertSetAside("native.jar", FaultyJars.transport("transport-pi4j", "lack"), "example/Native");
  }

  @Test
  void aTransportThatHangsIsOnlySetAsideForNow() {
    assertSetAside("stuck.jar", FaultyJars.transport("transport-pi4j", "hang"), "for now");
  }

  @Test
  void aLayoutThatLacksAClass() {
    assertSetAside("font.jar", FaultyJars.layout(), "NumberLayout");
  }

  @Test
  void aDriverThatAlwaysFailsToWrite() {
    assertSetAside("io.jar", FaultyJars.driver("mute"), "meter did not work (a rogue's write)");
  }

  @Test
  void aListenerThatBlocksIsNamedAndStopsNothing() {
    site.home.deploy("deaf.jar", FaultyJars.listener());
    gateway.awaitLog("Deployed deaf.jar");
    site.show("42", FORTY_TWO);
    site.awaitError("RogueListener", "hangs");
    site.client.awaitLatest("site/health", it -> it.contains("\"bundle\":\"rogue.listener\""));

    site.show("123.45", DECIMAL);
    withdraw("deaf.jar");
    site.client.awaitLatest("site/health", it -> !it.contains("rogue.listener"));
  }

  @Test
  void theVersionThatAThrowingDriverOverwroteComesBack() {
    site.home.deploy("over.jar", BundleJar.shipped("driver-bu9179x").version("7.0.0").bytes());
    gateway.awaitLog("Deployed over.jar");
    site.home.deploy("over.jar", FaultyJars.driver("throw"));

    site.awaitError("deploy/over.jar", "set aside", "a rogue's fault");
    site.awaitDriver("7.0.0");
    withdraw("over.jar");
  }

  @Test
  void anUnpluggedChipRollsNoSoundJarBack() {
    site.bus.nack("i2c-1", true);
    site.home.deploy("sound.jar", BundleJar.shipped("driver-bu9179x").version("7.1.0").bytes());
    gateway.awaitLog("sound.jar is not to blame");
    site.bus.nack("i2c-1", false);

    site.show("42", FORTY_TWO);
    site.awaitDriver("7.1.0");
    assertThat(gateway.log()).doesNotContain("sound.jar: set aside");
    withdraw("sound.jar");
  }

  @Test
  void aBadJarThatCameWhileTheChipWasUnpluggedIsFoundOutLater() {
    site.bus.nack("i2c-1", true);
    site.publish("42");
    site.client.awaitLatest("site/meter/availability", "offline");
    site.home.deploy("late.jar", FaultyJars.driver("mute"));
    gateway.awaitLog("Deployed late.jar");
    site.bus.nack("i2c-1", false);

    site.awaitError("deploy/late.jar", "set aside");
    site.glass.awaitPicture(FORTY_TWO);
    withdraw("late.jar");
  }

  private static void assertSetAside(String file, byte[] jar, String cause) {
    site.home.deploy(file, jar);

    // A trial ends at the first certain failure, which may be that of either display.
    site.awaitError("deploy/" + file, "set aside", "with it display ", cause);
    site.client.awaitLatest("site/meter/availability", "online");
    site.glass.awaitPicture(DECIMAL);
    site.show("42", FORTY_TWO);
    assertThat(gateway.log()).doesNotContain("Deployed " + file);
    withdraw(file);
  }

  private static void withdraw(String file) {
    site.home.undeploy(file);
    gateway.awaitLog("Withdrawing " + file);
    site.awaitDriver(Distribution.version());
  }
}
