package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.Display;
import io.segmenta.api.glass.Blink;
import org.junit.jupiter.api.Test;

/** Notifications across a swap of the core. */
class HandoverTest extends WithStateFile {
  private static final String RICH = "chip: rich";

  @Test
  void aHeldNotificationStaysUntilItIsDismissed() {
    rig.configure(RICH);
    rig.command("text", "1");
    rig.post(
        """
        {"text": 7, "icons": {"bell": true}, "bars": {"level": 25}, "blink": true, "for": "hold"}
        """);
    int writes = rig.wires().log.size();

    Display display = swap();
    rig.advance("1s");

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN.with(Rig.pins(8, 1, 9, 0)));
    assertThat(rig.wires().state.blink()).isEqualTo(Blink.ONE_HZ);
    assertThat(rig.wires().log).as("no other picture comes between").hasSize(writes + 1);
    rig.advance("1h");
    assertThat(rig.shown()).isEqualTo("   7");
    display.dismiss();
    assertThat(rig.glass()).isEqualTo(Rig.ONE);
  }

  @Test
  void theOthersKeepTheirOrderAndTheRestOfTheirTime() {
    rig.configure(RICH);
    rig.command("text", "1");
    rig.post("{\"fields\": {\"main\": 2}, \"for\": \"10s\"}");
    rig.post("{\"text\": 3, \"for\": \"hold\"}");
    rig.advance("4s");
    rig.post("{\"text\": 4, \"for\": \"5s\", \"priority\": 1}");
    rig.advance("3s");

    swap();

    rig.advance("1999ms");
    assertThat(rig.shown()).isEqualTo("   4");
    rig.advance("1ms");
    assertThat(rig.shown()).isEqualTo("   2");
    rig.advance("6s");
    assertThat(rig.shown()).isEqualTo("   3");
  }

  @Test
  void oneOutlastsACoreThatCouldNeverDrawIt() {
    rig.configure(RICH);
    rig.post("{\"text\": 7, \"for\": \"hold\"}");
    handOver();
    rig.removeLayout();
    rig.configure(RICH);

    swap();

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void noneOutlastsARestart() {
    rig.configure(RICH);
    rig.command("text", "1");
    rig.post("{\"text\": 7, \"for\": \"hold\"}");

    restart();
    rig.configure(RICH);

    assertThat(rig.glass()).isEqualTo(Rig.ONE);
  }

  private Display swap() {
    handOver();
    return rig.configure(RICH);
  }
}
