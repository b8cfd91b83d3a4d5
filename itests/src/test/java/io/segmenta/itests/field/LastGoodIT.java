package io.segmenta.itests.field;

import static io.segmenta.itests.harness.FeatherWing.FORTY_TWO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.Running;
import io.segmenta.testbed.Ports;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files go bad, and then the power fails. */
class LastGoodIT {
  private static final String SUMMARY = "started from the last good configuration";
  private static final String PANEL = "{version: 1, name: A lamp, icons: {bulb: [0, 0]}}";

  private final int port = Ports.reserve();
  @AutoClose private Site site;
  private Path file;
  private String sound;

  @BeforeEach
  void runOnce(@TempDir Path folder) throws IOException {
    site = new Site(folder);
    site.configure("lamp: {chip: bu91796, bus: 'i2c:2'}");
    file = site.home.file("etc/segmenta.yaml");
    sound = Files.readString(file) + "web: {listen: '127.0.0.1:" + port + "'}\n";
    site.home.panel("lamp", PANEL).configure(sound);
    site.start().kill();
  }

  @Test
  void theLastConfigurationAndPanelsRunAndEveryPlaceSaysSoUntilTheyAreMended() throws Exception {
    site.home.panel("lamp", PANEL.replace("icons", "ikons"));
    site.home.configure(sound.replace("meter: {chip: bu91796", "meter: {chip: bu9176"));

    try (Running gateway = site.start()) {
      site.show("42", FORTY_TWO);
      site.client.publish("site/lamp/icon/bulb/set", "ON");
      new FeatherWing(site.bus, "i2c-2").awaitPicture("80 00 00 00 00 00");
      gateway.awaitLog("WARN", SUMMARY);
      site.awaitError(SUMMARY);
      site.awaitError("segmenta.yaml:4:", "bu9176");
      assertThat(site.home.run("status").succeeded())
          .startsWith("WARNING")
          .contains(SUMMARY, "segmenta.yaml:4:", "lamp.yaml:1:");
      assertThat(awaitHealth(503)).contains(SUMMARY, "ikons");
      assertThat(site.home.run("check").exitCode()).isEqualTo(1);

      site.home.panel("lamp", PANEL).configure(sound);
      awaitHealth(200);
      assertThat(site.home.run("status").succeeded()).doesNotContain("WARNING");
    }
  }

  @Test
  void aLostFileIsMadeUpForUnlessTheCopyIsDamagedToo() throws IOException {
    Files.delete(file);
    try (Running gateway = site.start()) {
      gateway.awaitLog("segmenta.yaml:1:", "does not exist");
      site.show("42", FORTY_TWO);
    }

    Outcome outcome = site.home.write("data/last-good.json", new byte[64]).run("run");
    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.all()).contains("last-good.json cannot be used", "segmenta.yaml:1:");
  }

  private String awaitHealth(int status) {
    HttpClient client = HttpClient.newHttpClient();
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/health")).build();
    return await()
        .atMost(Running.PATIENCE)
        .ignoreExceptions()
        .until(
            () -> client.send(request, HttpResponse.BodyHandlers.ofString()),
            response -> response.statusCode() == status)
        .body();
  }
}
