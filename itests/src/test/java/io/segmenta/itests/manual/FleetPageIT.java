package io.segmenta.itests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Outcome;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the page that leads from one gateway to a fleet, with simulated chips. */
class FleetPageIT {
  private static final String PAGE = "docs/fleet.md";

  @Test
  void theImageThePilotTheRolloutAndTheWayBack(
      @TempDir Path folder,
      @Example("\\A# fleet.yaml") Block fleet,
      @Example(page = PAGE, value = "--config fleet.yaml") Block sign,
      @Example("\\A# The image's") Block image,
      @Example(page = PAGE, value = "is with its pilots") Block pilot,
      @Example(page = PAGE, value = "has not passed") Block rollOut,
      @Example(page = PAGE, value = "has passed") Block again,
      @Example(page = PAGE, value = "--from") Block takeBack) {
    try (Mosquitto broker = Mosquitto.start(folder.resolve("broker"));
        Terminal terminal = Terminal.in(folder.resolve("desk")).broker(broker.port())) {
      TestClient client = broker.client("segmenta/#");
      terminal.write("fleet.yaml", fleet.text().replace("i2c:1", "sim:meter"));
      terminal.type(sign);
      start(terminal, "1001", image.text());
      start(terminal, "1002", image.text().replace("  site: north\n", ""));
      client.awaitLatest("segmenta/1002/status", "online");

      terminal.type(pilot);
      client.publish("north/1001/power", "230.4");
      client.awaitLatest("segmenta/1001/meter/state", it -> it.contains(" 230\""));

      while (!rollOut.untyped().isEmpty()) {
        Block.Command command = rollOut.untyped().remove();
        Outcome outcome = terminal.attempt(command.line());
        assertThat(outcome.exitCode()).as(outcome.all()).isEqualTo(1);
        Printed.assertText(outcome.out(), command.printed());
      }
      terminal.configure("1002/", image.text());
      terminal.type(again);

      assertThat(terminal.type(takeBack)).contains("Release 3 has passed");
    }
  }

  private static void start(Terminal terminal, String serial, String image) {
    terminal.configure(serial + "/", image);
    terminal.write(serial + "/etc/serial", serial + "\n");
    terminal.type("cp keys/release.pem " + serial + "/etc/");
    terminal.type("segmenta run --home " + serial);
  }
}
