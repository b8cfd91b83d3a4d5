package org.example.max6958;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.transport.Link;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** MAX6958: four LED digits on I²C. A SEG is a bit of a digit register, and a COM is a digit. */
@Component
public final class Max6958Driver implements Driver {
  @Override
  public List<ChipModel> models() {
    return List.of(ChipModel.i2c("max6958", 0x38, 0x39).aliases("MAX6959").build());
  }

  @Override
  public Chip configure(ChipModel model, Options options) {
    return new Max6958Chip();
  }

  private static final class Max6958Chip implements Chip {
    private static final int DECODE_MODE = 0x01;
    private static final int INTENSITY = 0x02;
    private static final int SCAN_LIMIT = 0x03;
    private static final int CONFIGURATION = 0x04;
    private static final int DISPLAY_TEST = 0x07;
    private static final int DIGIT_0 = 0x20;
    private static final int EXTRA_SEGMENTS = 0x24;

    private static final int SHUT_DOWN = 0;
    private static final int RUNNING = 1;
    private static final int DIGITS = 4;
    private static final int INTENSITIES = 64;

    /** Blink and the test patterns are left to the platform. */
    @Override
    public Abilities abilities() {
      return Abilities.builder(7, DIGITS).leds().power().contrast(INTENSITIES).build();
    }

    /** The chip has no reset command, and needs no wait. */
    @Override
    public void initialize(Link link, ChipState wanted) throws IOException {
      refresh(link, wanted);
    }

    @Override
    public void refresh(Link link, ChipState wanted) throws IOException {
      if (!wanted.on()) {
        write(link, CONFIGURATION, SHUT_DOWN);
      }
      write(link, DECODE_MODE, 0);
      write(link, INTENSITY, intensity(wanted));
      write(link, SCAN_LIMIT, DIGITS - 1);
      write(link, DISPLAY_TEST, 0);
      write(link, EXTRA_SEGMENTS, 0);
      write(link, DIGIT_0, digits(wanted));
      if (wanted.on()) {
        write(link, CONFIGURATION, RUNNING);
      }
    }

    /** Switches off before the digits change and on after, so that no old digit is uncovered. */
    @Override
    public void update(Link link, ChipState held, ChipState wanted) throws IOException {
      if (held.on() && !wanted.on()) {
        write(link, CONFIGURATION, SHUT_DOWN);
      }
      writeChanged(link, digits(held), digits(wanted));
      if (intensity(held) != intensity(wanted)) {
        write(link, INTENSITY, intensity(wanted));
      }
      if (!held.on() && wanted.on()) {
        write(link, CONFIGURATION, RUNNING);
      }
    }

    /** A second write would cost two bytes, and no gap among four digits is longer. */
    private static void writeChanged(Link link, int[] held, int[] wanted) throws IOException {
      int first = Arrays.mismatch(held, wanted);
      if (first >= 0) {
        int last = DIGITS - 1;
        while (held[last] == wanted[last]) {
          last--;
        }
        write(link, DIGIT_0 + first, Arrays.copyOfRange(wanted, first, last + 1));
      }
    }

    private static int[] digits(ChipState state) {
      int[] digits = new int[DIGITS];
      for (Pin pin : state.frame().pins()) {
        digits[pin.com()] |= 1 << pin.seg();
      }
      return digits;
    }

    private static int intensity(ChipState state) {
      return state.contrast().orElse(INTENSITIES / 2);
    }

    /** The register number steps on by itself after each value. */
    private static void write(Link link, int register, int... values) throws IOException {
      byte[] bytes = new byte[1 + values.length];
      bytes[0] = (byte) register;
      for (int i = 0; i < values.length; i++) {
        bytes[1 + i] = (byte) values[i];
      }
      link.write(bytes);
    }
  }
}
