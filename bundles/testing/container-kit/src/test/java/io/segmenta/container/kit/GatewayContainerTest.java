package io.segmenta.container.kit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.driver.max7219.Max7219Driver;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a plug-in's author reads when something is wrong. The SDK's example shows the good case. */
class GatewayContainerTest {
  private static final String CONFIGURATION =
      """
      version: 1
      displays:
        meter: {chip: max7219, bus: "sim:bench", panel: max7219-8digit}
      """;

  @TempDir Path folder;

  private GatewayContainer.Builder gateway() {
    return GatewayContainer.builder(folder.resolve("with a space"));
  }

  @Test
  void otherPinsFail() throws IOException {
    try (GatewayContainer gateway = gateway().bundleOf(Max7219Driver.class).start(CONFIGURATION)) {
      gateway.awaitGlass("meter", Frame.EMPTY);
      gateway.setTimeout(Duration.ZERO);

      assertThatThrownBy(() -> gateway.awaitGlass("meter", Frame.of(new Pin(1, 2))))
          .hasMessageContainingAll("meter should light", new Pin(1, 2).toString());
    }
  }

  @Test
  void aDisplayWithNoDriverSaysWhyItIsOffline() throws IOException {
    try (GatewayContainer gateway = gateway().start(CONFIGURATION)) {
      gateway.setTimeout(Duration.ZERO);

      await()
          .untilAsserted(
              () ->
                  assertThatThrownBy(() -> gateway.display("meter"))
                      .hasMessageContainingAll("meter is offline", "max7219"));
    }
  }

  @Test
  void aRefusedConfigurationFailsWithItsLine() {
    assertThatThrownBy(() -> gateway().start(CONFIGURATION.replace("panel:", "pane:")))
        .hasMessageContainingAll("segmenta.yaml:3", "pane");
  }

  @Test
  void aBundleThatDoesNotResolveFailsWithWhatItLacks() {
    assertThatThrownBy(() -> gateway().bundleOf(Test.class).start(CONFIGURATION))
        .hasMessageContainingAll("junit-jupiter-api does not start", "missing requirement");
  }

  @Test
  void aClassOutsideAnyBundleIsRefused() {
    assertThatThrownBy(() -> gateway().bundleOf(getClass()).start(CONFIGURATION))
        .hasMessageContainingAll("GatewayContainerTest", "no OSGi bundle");
  }
}
