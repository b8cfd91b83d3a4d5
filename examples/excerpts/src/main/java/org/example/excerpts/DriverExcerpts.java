package org.example.excerpts;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Options;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.transport.Link;
import io.segmenta.driver.kit.DriverConformance;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Drivers with options, blinking and keys. */
final class DriverExcerpts {
  private DriverExcerpts() {}

  static ChipModel modelWithOptions() {
    return ChipModel.i2c("max6958", 0x38, 0x39).options("digits", "reset-pin").build();
  }

  static Abilities abilitiesFrom(Options options) {
    int digits = options.integer("digits", 1, 4).orElse(4);
    OptionalInt resetPin = options.integer("reset-pin", 0, 1023);
    Abilities.Builder abilities = Abilities.builder(7, digits).leds();
    resetPin.ifPresent(line -> abilities.line("reset-pin", line));
    return abilities.build();
  }

  abstract static class ConformanceWithOptions extends DriverConformance {
    @Override
    protected List<Map<String, String>> options(ChipModel model) {
      return List.of(Map.of("digits", "2"));
    }
  }

  abstract static class BlinkingChip implements Chip {
    @Override
    public Abilities abilities() {
      return Abilities.builder(16, 8).leds().power().blink(Blink.values()).build();
    }

    @Override
    public void refresh(Link link, ChipState wanted) throws IOException {
      link.write(new byte[] {(byte) displaySetup(wanted)});
    }

    private static int displaySetup(ChipState state) {
      int rate =
          List.of(Blink.OFF, Blink.TWO_HZ, Blink.ONE_HZ, Blink.HALF_HZ).indexOf(state.blink());
      return 0x80 | rate << 1 | (state.on() ? 1 : 0);
    }
  }

  abstract static class ChipWithKeys implements Chip {
    private static final byte KEYS_PRESSED = 0x0c;

    @Override
    public Abilities abilities() {
      return Abilities.builder(7, 4).leds().keys(8).build();
    }

    @Override
    public long readKeys(Link link) throws IOException {
      return link.writeRead(new byte[] {KEYS_PRESSED}, 1)[0] & 0xFF;
    }
  }
}
