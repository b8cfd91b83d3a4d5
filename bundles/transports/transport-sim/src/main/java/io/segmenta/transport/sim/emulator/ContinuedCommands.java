package io.segmenta.transport.sim.emulator;

import java.util.Random;

/**
 * A chip whose transactions start with commands, in which D7 tells whether another follows. After
 * the last one, every byte is display data. ROHM and NXP both work this way.
 */
abstract class ContinuedCommands extends BaseEmulator {
  ContinuedCommands(Ram ram, Random random) {
    super(ram, random);
  }

  /** Takes D6 to D0 of a command. */
  abstract void command(int code);

  abstract void data(int value);

  /** Checks the rules that may be broken during a transaction, but must hold at its end. */
  abstract void stop();

  @Override
  public final void write(byte[] bytes) {
    boolean commands = true;
    for (byte value : bytes) {
      if (commands) {
        command(bits(value, 6, 0));
        commands = bit(value, 7) == 1;
      } else {
        data(value & 0xFF);
      }
    }
    stop();
  }
}
