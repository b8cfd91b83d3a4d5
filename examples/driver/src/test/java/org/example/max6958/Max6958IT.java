package org.example.max6958;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.container.kit.GatewayContainer;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Max6958IT {
  private static final String CONFIGURATION =
      """
      version: 1
      displays:
        meter: {chip: max6958, bus: "sim:bench", panel: max6958-4digit}
      """;

  @Test
  void aValueReachesTheChip(@TempDir Path home) throws IOException {
    try (GatewayContainer gateway =
        GatewayContainer.builder(home)
            .bundleOf(Max6958Driver.class)
            .panel(Path.of("max6958-4digit.yaml"))
            .start(CONFIGURATION)) {
      gateway.display("meter").show("1");

      // Segments b and c are bits 5 and 4, here of the last digit.
      gateway.awaitGlass("meter", Frame.of(new Pin(5, 3), new Pin(4, 3)));
    }
  }
}
