package org.example.max6958;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.sim.Emulator;
import io.segmenta.api.sim.EmulatorFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Lets the chip run on a {@code sim:} bus. It shares no constant with the driver. */
@Component
public final class Max6958Emulators implements EmulatorFactory {
  @Override
  public Set<String> chips() {
    return Set.of("max6958");
  }

  @Override
  public Emulator create(String chip, Map<String, String> options, Random random) {
    Emulator emulator = new Registers(random);
    emulator.losePower();
    return emulator;
  }

  private static final class Registers implements Emulator {
    private static final Set<Integer> WRITABLE = Set.of(1, 2, 3, 4, 7, 32, 33, 34, 35, 36);

    private final byte[] registers = new byte[37];
    private final List<String> breaches = new ArrayList<>();
    private final Random random;

    Registers(Random random) {
      this.random = random;
    }

    @Override
    public void write(byte[] bytes) {
      for (int i = 1; i < bytes.length; i++) {
        int register = bytes[0] + i - 1;
        if (WRITABLE.contains(register)) {
          registers[register] = bytes[i];
        } else {
          breaches.add("a write to register " + register);
        }
      }
    }

    @Override
    public void losePower() {
      random.nextBytes(registers);
    }

    @Override
    public Picture picture() {
      List<Pin> lit = new ArrayList<>();
      for (int digit = 0; digit < 4; digit++) {
        for (int seg = 0; seg < 7; seg++) {
          if (isLit(seg, digit)) {
            lit.add(new Pin(seg, digit));
          }
        }
      }
      return new Picture(Frame.of(lit), Blink.OFF, (registers[2] & 63) / 63.0);
    }

    /** The chip's own font is not drawn: a digit in decode mode shows as an 8. */
    private boolean isLit(int seg, int digit) {
      boolean scanned = bit(4, 0) && digit <= (registers[3] & 3);
      return bit(7, 0) || (scanned && (bit(1, digit) || bit(32 + digit, seg)));
    }

    private boolean bit(int register, int number) {
      return (registers[register] >> number & 1) == 1;
    }

    @Override
    public List<String> takeBreaches() {
      List<String> taken = List.copyOf(breaches);
      breaches.clear();
      return taken;
    }
  }
}
