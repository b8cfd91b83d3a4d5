package io.segmenta.transport.pi4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProviderImpl;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GpioLinesTest {
  private final List<DigitalOutput> claimed = new ArrayList<>();
  private boolean busy;

  private final GpioLines lines =
      new GpioLines() {
        @Override
        DigitalOutputProvider newProvider() {
          return new MockDigitalOutputProviderImpl() {
            @Override
            public DigitalOutput create(DigitalOutputConfig config) {
              if (busy) {
                throw new IllegalStateException("Device or resource busy");
              }
              claimed.add(super.create(config));
              return claimed.get(claimed.size() - 1);
            }
          };
        }
      };

  @AfterEach
  void release() {
    lines.release();
  }

  @Test
  void claimsALineOnceAndFollowsItsLevel() throws IOException {
    lines.set(17, false);
    assertThat(claimed.get(0).state()).isEqualTo(DigitalState.LOW);

    lines.set(17, true);

    assertThat(claimed).extracting(DigitalOutput::address).containsExactly(17);
    assertThat(claimed.get(0).state()).isEqualTo(DigitalState.HIGH);
  }

  @Test
  void takesOverALitGlassWithoutGoingLow() throws IOException {
    lines.set(17, true);

    assertThat(claimed.get(0).config().initialState()).isEqualTo(DigitalState.HIGH);
  }

  @Test
  void aLineThatFailsLeavesTheOthersAndCanBeTriedAgain() throws IOException {
    lines.set(17, true);
    busy = true;
    assertThatThrownBy(() -> lines.set(27, true))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("line 27", "busy");
    busy = false;

    lines.set(27, true);
    lines.set(17, false);

    assertThat(claimed)
        .extracting(DigitalOutput::state)
        .containsExactly(DigitalState.LOW, DigitalState.HIGH);
  }
}
