package io.segmenta.itests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.itests.harness.Patiently;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import io.segmenta.testbed.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A newcomer's way from the build to a value on the glass. */
class FirstStepsIT {
  // The RAM of generic-4, whose digits have a, b, c, d, f, g, e and dp in bits 7 to 0.
  private static final String SHOWS_23_5 = "00 d6 f5 bc 00 00";
  private static final String SHOWS_DASHES = "04 04 04 04 00 00";
  private static final String SHOWS_230_5 = "d6 f4 fb bc 00 00";

  @TempDir private Path folder;
  @AutoClose private Terminal terminal;

  @BeforeEach
  void open() {
    terminal =
        Terminal.bare(folder.resolve("reader"))
            .link("distribution/target/segmenta", Distribution.assembled().root());
  }

  @Test
  void thePageRunsFromTopToBottom(@Example(page = "docs/first-steps.md") List<Block> page) {
    try (Mosquitto broker = Mosquitto.start(folder.resolve("broker"))) {
      terminal.broker(broker.port()).with("mosquitto_pub", "mosquitto_sub");
      TestClient client = broker.client("segmenta/hall/status");
      FeatherWing ram =
          new FeatherWing(Trace.of(terminal.file("gateway/data/bus.trace")), "sim-meter");
      StringBuilder file = new StringBuilder("trace: data/bus.trace\n");
      StringBuilder output = new StringBuilder();

      for (Block block : page) {
        if (block.language().equals("yaml")) {
          terminal.configure("gateway/", file.append(block.text()).toString());
        }
        if (block.holds("topic: tele/plug/SENSOR")) {
          ram.awaitPicture(SHOWS_DASHES);
          Patiently.until(() -> assertThat(broker.log()).contains(" tele/plug/SENSOR"));
        }
        while (!block.untyped().isEmpty()) {
          String command = block.untyped().element().line();
          output.append(terminal.typeNext(block));
          if (command.contains("segmenta run")) {
            client.awaitLatest("segmenta/hall/status", "online");
          } else if (command.startsWith("mosquitto_pub")) {
            ram.awaitPicture(command.contains("/text/set") ? SHOWS_23_5 : SHOWS_230_5);
          }
        }
      }

      assertThat(output)
          .containsSubsequence("is fine", "main [ 23.5]", "main [230.5]", "Shown: \"230.5\"");
      assertThat(Page.named("docs/first-steps.md").prose()).contains("23.5", "230.5");
      ram.awaitPicture(SHOWS_230_5);
    }
  }

  @Test
  void theArchiveRunsItsStarter(@Example("tar -xzf") Block install) throws IOException {
    String archive = "segmenta-" + Distribution.version() + ".tar.gz";
    terminal.link(archive, Distribution.assembled().root().resolveSibling(archive));
    Files.createDirectory(terminal.file("opt"));

    terminal.type(install, "examples/starter");
    terminal.configure("gateway/", Files.readString(terminal.file("gateway/etc/segmenta.yaml")));
    terminal.type(install);

    Patiently.until(
        () ->
            assertThat(terminal.type("segmenta status --home ~/gateway"))
                .contains("meter: online"));
  }
}
