package io.segmenta.itests.mqtt;

import static io.segmenta.itests.mqtt.Site.display;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.testbed.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A retained command is remembered for just as long as the content that it set. */
class CountsOnceIT {
  private static final String TOLD = display("told", "");
  private static final String OTHERS =
      display("plain", "") + display("room", "topic: room, stale-after: 1s");

  @AutoClose private Site site;

  @BeforeEach
  void startBroker(@TempDir Path folder) {
    site = new Site(folder).configure("", TOLD + OTHERS);
  }

  @Test
  void aDisplayThatIsPutBackEndsOnItsLastCommand() {
    site.start();
    site.client.retain(Site.BASE + "told/text/set", "1");
    site.send("told/text/set", "2");
    site.awaitShown("told", "2");

    site.configure("", OTHERS);
    site.client.awaitLatest(Site.BASE + "told/state", "");
    // This is fetched after the text, as its topic has more levels.
    site.client.retain(Site.BASE + "told/icon/dot/set", "no such icon");
    site.configure("", TOLD + OTHERS);

    site.client.awaitContaining(Site.BASE + "told/error", "dot");
    assertThat(Site.shown(site.settledState("told"))).isEqualTo("2");
  }

  @Test
  void aStartThatCannotWriteRestoresAgesButNoCommandsAndSaysSo() throws IOException {
    withoutTheRightsOfRoot();
    site.start();
    site.client.retain(Site.BASE + "told/text/set", "5");
    site.client.retain("room", "20");
    site.send("plain/text/set", "1");
    site.awaitShown("plain", "1");
    site.awaitState("room", state -> state.toString().contains("stale since"));
    restart();
    Path data = site.home.file("data");
    Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("r-x------"));
    site.send("plain/text/set", "2");
    site.awaitShown("plain", "2");

    restart();

    assertThat(Site.shown(site.state("plain"))).isEmpty();
    assertThat(Site.shown(site.state("told"))).isEqualTo("5");
    assertThat(site.state("room").toString()).contains("stale since");
    assertThat(site.gateway.log()).contains("retained commands count as new");
    Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("rwx------"));
  }

  private void restart() {
    site.gateway.stop();
    site.client.awaitLatest(Site.BASE + "status", "offline");
    site.gateway = site.home.start();
    site.awaitOnline();
  }

  // Root writes into any folder, unless it lacks this capability.
  private void withoutTheRightsOfRoot() {
    if (System.getProperty("user.name").equals("root")) {
      site.home.launcher(
          List.of(
              OutsideTool.find("setpriv").toString(),
              "--bounding-set=-dac_override",
              "--inh-caps=-dac_override",
              Distribution.assembled().launcher().toString()));
    }
  }
}
