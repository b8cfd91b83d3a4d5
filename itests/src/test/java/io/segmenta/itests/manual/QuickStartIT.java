package io.segmenta.itests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Patiently;
import io.segmenta.itests.harness.Running;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's quick start, and the other examples that work on the demo. */
class QuickStartIT {
  @AutoClose private Terminal terminal;
  private Running demo;

  @BeforeEach
  void open(@TempDir Path folder) {
    terminal =
        Terminal.in(folder)
            .link("distribution/target/segmenta", Distribution.assembled().root())
            .with("mosquitto_pub", "mosquitto_sub", "curl");
  }

  @Test
  void theReadmeEndsWithTheReadersValueOnTheGlass(
      @Example(page = "README.md", value = "segmenta demo") Block start,
      @Example(page = "README.md", value = "mosquitto_pub") Block send) {
    start(start);
    terminal.type(send);

    String rendered =
        terminal.type(
            "segmenta render 23.5 --panel distribution/target/segmenta/examples/demo/etc/panels/sign.yaml");
    String glass = rendered.substring(rendered.indexOf('│'), rendered.indexOf('╯'));
    Patiently.until(() -> assertThat(demo.log()).contains(glass));
  }

  @Test
  void theDemoTakesTheOtherCommands(
      @Example("^segmenta demo") Block start,
      @Example("demo/sign/blink/set") Block mqtt,
      @Example("^curl -N") Block events,
      @Example("displays/sign/state") Block http) {
    start(start);
    terminal.type(events);
    Running stream = terminal.running();
    stream.awaitLog("event:", "gateway");

    terminal.type(mqtt, "text/set");
    stream.awaitLog("\"value\":\"23.5\"");
    terminal.type(mqtt, "blink/set");
    stream.awaitLog("\"value\":\"23.5\"", "\"blink\":\"1\"");
    terminal.type(mqtt, "notify");
    stream.awaitLog("\"meter\"", "door OPEn");
    terminal.type(mqtt, "mosquitto_sub");
    terminal.running().awaitLog("segmenta/demo/status online");
    terminal.type(mqtt);
    terminal.running().awaitLog("segmenta/demo/sign/state", "GOOD MORNING");

    assertThat(terminal.type(http, "text/set")).contains("\"value\":\"21.5\"");
    assertThat(terminal.type(http, "sign/set")).contains("\"value\":\"HOT\"");
    assertThat(terminal.type(http, "sign/state")).contains("\"value\":\"HOT\"");
  }

  /** Starts the demo, and turns to the ports that it prints. */
  private void start(Block command) {
    terminal.type(command);
    demo = terminal.running();
    terminal.broker(
        Integer.parseInt(demo.awaitLog("mosquitto_pub").replaceAll(".* -p (\\d+).*", "$1")));
    terminal.web(Integer.parseInt(demo.awaitLog("curl").replaceAll(".*:(\\d+)/.*", "$1")));
  }
}
