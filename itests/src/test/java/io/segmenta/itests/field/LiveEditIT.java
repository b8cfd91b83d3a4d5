package io.segmenta.itests.field;

import static io.segmenta.itests.harness.FeatherWing.BLANK;
import static io.segmenta.itests.harness.FeatherWing.FORTY_TWO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.itests.harness.Running;
import io.segmenta.testbed.Ports;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The configuration changes under one running gateway, and the meter must not notice. */
class LiveEditIT {
  private static final String LAMP = "lamp: {chip: bu91796, bus: 'i2c:2', panel: lamp}";
  private static final String PANEL =
      """
      version: 1
      name: One digit and a lamp
      fields:
        main:
          digits:
            - {a: [4, 0], b: [4, 1], c: [4, 2], d: [4, 3], e: [5, 0], f: [5, 1], g: [5, 2]}
      icons:
        bulb: [%d, 0]
      """;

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
  void theMeterWasLeftAlone() {
    site.assertTheMeterWasUndisturbed(gateway);
  }

  @Test
  void aDisplayAndItsPanelAreAddedAndEdited() {
    FeatherWing lamp = new FeatherWing(site.bus, "i2c-2");
    site.home.panel("lamp", PANEL.formatted(0));
    site.configure(LAMP);
    site.client.awaitLatest("site/lamp/availability", "online");
    site.client.publish("site/lamp/icon/bulb/set", "ON");
    lamp.awaitPicture("80 00 00 00 00 00");

    site.home.panel("lamp", PANEL.formatted(1));
    lamp.awaitPicture("08 00 00 00 00 00");

    site.home.panel("lamp", PANEL.formatted(1).replace("icons:", "ikons:"));
    site.awaitError("lamp.yaml:7:", "ikons");
    site.client.publish("site/lamp/text/set", "1");
    lamp.awaitPicture("08 00 60 00 00 00");
    site.home.panel("lamp", PANEL.formatted(1));
  }

  @Test
  void aSaveThatStallsBetweenTwoDisplaysCostsTheSecondNothing() {
    String second = "second: {chip: bu91796, bus: 'i2c:4', panel: oso-featherwing}";
    FeatherWing glass = new FeatherWing(site.bus, "i2c-4");
    site.configure(second);
    site.client.awaitLatest("site/second/availability", "online");
    site.client.publish("site/second/text/set", "42");
    glass.awaitPicture(FORTY_TWO);

    site.configure("");
    glass.awaitPicture(BLANK);
    site.client.awaitLatest("site/second/availability", "");

    site.configure(second);
    glass.awaitPicture(FORTY_TWO);
  }

  @Test
  void aFaultyEditIsReportedAndChangesNothing() {
    site.configure("other: {chip: bu91796, bus: 'i2c:3', panel: oso-featherwing, refesh: 1s}");

    site.awaitError("segmenta.yaml:5:", "refesh");
    assertThat(site.bus.trace().on("i2c-3")).isEmpty();
  }

  @Test
  void theWebPageRunsOnlyWhileItIsConfigured() throws IOException {
    site.configure("");
    Path file = site.home.file("etc/segmenta.yaml");
    int port = Ports.reserve();
    assertThat(jettyRuns()).isFalse();

    site.home.configure(Files.readString(file) + "web: {listen: '127.0.0.1:" + port + "'}\n");
    URL health = URI.create("http://127.0.0.1:" + port + "/health").toURL();
    await()
        .atMost(Running.PATIENCE)
        .ignoreExceptions()
        .until(() -> ((HttpURLConnection) health.openConnection()).getResponseCode() == 200);
    assertThat(jettyRuns()).isTrue();

    site.configure("");
    await().atMost(Running.PATIENCE).until(() -> !jettyRuns());
  }

  private static boolean jettyRuns() {
    String bundles = site.home.run("shell", "lb", "-s").succeeded();
    return bundles.lines().anyMatch(line -> line.contains("|Active") && line.contains("jetty"));
  }
}
