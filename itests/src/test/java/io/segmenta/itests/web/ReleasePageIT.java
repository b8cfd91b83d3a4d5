package io.segmenta.itests.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.Ports;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of a gateway that has a display of its own and one from a release. */
class ReleasePageIT {
  private static final String OWN =
      """
      vars: {floor: 7}
      mqtt: {url: "%s", base-topic: segmenta/hall}
      web: {listen: "127.0.0.1:%d", edit: true, password-file: etc/password}
      updates: {group: meters, trust: release.pem}
      values: {limit: {topic: limit}}
      displays:
        door: {chip: bu91796, bus: "sim:door", panel: oso-featherwing}
      """;

  private static final String FLEET =
      """
      values:
        limit: {topic: fleet/limit}
        doubled: {expr: "${floor} * 2"}
      displays:
        meter: {chip: bu91796, bus: "sim:meter", panel: oso-featherwing, fields: {main: {from: doubled}}}
      """;

  private static final String PREVIEW =
      """
      {"id": "door", "field": "main",
       "settings": {"fields": {"main": {"expr": "doubled + ${floor}"}}}}
      """;

  @Test
  void itShowsWhatTheReleaseBringsAndEditsOnlyWhatIsItsOwn(@TempDir Path folder)
      throws IOException {
    int port = Ports.reserve();
    try (Browser browser = new Browser(folder);
        Mosquitto broker = Mosquitto.start(folder.resolve("broker"))) {
      TestHome home =
          TestHome.in(folder.resolve("home"))
              .javaOptions("-Dsegmenta.trial.seconds=0")
              .configure(OWN.formatted(broker.url(), port))
              .write("etc/password", "secret".getBytes(UTF_8))
              .write("fleet.yaml", FLEET.getBytes(UTF_8));
      home.run("release", "keygen", ".").succeeded();
      String build = "release build --key release.key --group meters --serial 1 --out 1.release";
      home.run((build + " --config fleet.yaml").split(" ")).succeeded();
      try (Running gateway = home.start()) {
        home.run("release", "push", "1.release", "--broker", broker.url()).succeeded();
        gateway.awaitLog("The web page is at");
        Api api = new Api(port, "secret");
        api.awaitOnline();
        browser.resize(1000, 1300, 1);
        browser.open(api.pageUrl());

        browser.awaitText("[data-display=meter] footer", "From the release");
        browser.awaitText("[data-display=door] footer", "Edit");
        browser.awaitText("#banner", "the value 'limit' in etc/segmenta.yaml overrides");
        browser.awaitText("#gateway", "from the release");
        assertThat(browser.find("[data-display=meter] footer").getText()).doesNotContain("Edit");
        assertThat(browser.find("[data-display=door] footer").getText()).doesNotContain("release");
        assertThat(api.post("api/setup/preview", PREVIEW).json().path("shown").asText())
            .isEqualTo("   21");
        assertThat(browser.errors()).isEmpty();
        browser.screenshot(Path.of("target/screenshots/release.png"));
      }
    }
  }
}
