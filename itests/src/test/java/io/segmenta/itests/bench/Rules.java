package io.segmenta.itests.bench;

import io.segmenta.api.driver.ChipState;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.glass.TestPattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Every write that a chip takes, and what it costs, told from its protocol alone. Nothing here
 * comes from a driver. A write names its address: no datasheet promises that the pointer outlasts a
 * transaction.
 */
abstract class Rules {
  final List<Write> writes = new ArrayList<>();

  /**
   * One transaction.
   *
   * @param bits the RAM bits that it sets as wanted
   * @param bytes its size, with the address byte
   * @param start the address that it starts at
   * @param end one past its last address
   */
  record Write(BitSet bits, int bytes, int start, int end) {}

  /** Returns the number of a pin's RAM bit. */
  abstract int bit(Pin pin);

  /** Returns the bytes that the change of settings adds. */
  abstract int settings(ChipState held, ChipState wanted, boolean withData);

  /** Follows a transaction of the driver's, for a chip that has sticky state. */
  void observe(byte[] transaction) {}

  /** Tells whether the write involves the sticky state. */
  boolean sticky(Write write) {
    return false;
  }

  /** Returns the bytes that a sticky write costs extra, if it is or is not the first such. */
  int surcharge(boolean first) {
    return 0;
  }

  static Rules of(String chip, Map<String, String> options) {
    String duty = options.getOrDefault("duty", "");
    int pcfComs = Map.of("static", 1, "1/2", 2, "1/3", 3).getOrDefault(duty, 4);
    return switch (chip) {
      case "bu91795" -> new FourCom(12, 20, 1);
      case "bu9792" -> new FourCom(36, 36, 1);
      case "bu91796", "bu9796" -> new FourCom(20, 20, 1);
      case "bu91799" -> new FourCom(50, 50, 1);
      case "bu9795", "bu9795-guw", "bu9795a", "bu9795a-guw", "bu9795a-fv" -> new FourCom(35, 35, 0);
      case "bu97950" -> new Bu97950(duty.equals("1/4"));
      case "pcf8576", "pcf85176" -> new Pcf(40, pcfComs);
      case "pcf8562" -> new Pcf(32, pcfComs);
      case "ht1621" -> new Ht1621();
      case "ht16k33" -> new Ht16k33();
      case "max7219" -> new Max7219(Integer.parseInt(options.getOrDefault("modules", "1")));
      case "tm1628" -> new Tm163x(14, 16);
      case "tm1637" -> new Tm163x(6, 8);
      case "tm1638" -> new Tm163x(16, 16);
      case "tm1640" -> new Tm163x(16, 8);
      case "tm1650" -> new Tm1650();
      default -> throw new IllegalArgumentException(chip);
    };
  }

  /** Adds a write of consecutive addresses of this width, in a RAM that wraps at its size. */
  final void add(int start, int addresses, int width, int size, int bytes) {
    BitSet bits = new BitSet();
    for (int address = start; address < start + addresses; address++) {
      bits.set(address % size * width, (address % size + 1) * width);
    }
    writes.add(new Write(bits, bytes, start, start + addresses));
  }

  /** Counts the commands that differ, each being given as what it holds of a state. */
  static int commands(ChipState held, ChipState wanted, Function<ChipState, List<?>> contents) {
    List<?> before = contents.apply(held);
    List<?> after = contents.apply(wanted);
    return (int)
        IntStream.range(0, after.size()).filter(i -> !before.get(i).equals(after.get(i))).count();
  }

  /** Commands that may lead data need an address byte of their own only when there is none. */
  static int chained(int commands, int addressByte, boolean withData) {
    return commands == 0 || withData ? commands : addressByte + commands;
  }

  /** Returns the contrast step at a VLCD of 5.0 V, where 29 down to 5, and 0, are permitted. */
  static int step(ChipState state) {
    int level = state.contrast().orElse(25);
    return level == 25 ? 0 : 29 - level;
  }

  /** Returns the commands of a transaction, without the bit that chains them. */
  static List<Integer> leadingCommands(byte[] transaction) {
    List<Integer> commands = new ArrayList<>();
    for (byte command : transaction) {
      commands.add(command & 0x7F);
      if (command >= 0) {
        break;
      }
    }
    return commands;
  }

  /** Writes may go in any order, so all that start in the other bank share one ICSET. */
  private static final class FourCom extends Rules {
    private final int addressByte;
    private int addressBit5;

    FourCom(int starts, int size, int addressByte) {
      this.addressByte = addressByte;
      for (int start = 0; start < starts; start++) {
        for (int data = 1; data <= (size + 1) / 2; data++) {
          add(start, 2 * data, 4, size, addressByte + 1 + data);
        }
      }
    }

    @Override
    int bit(Pin pin) {
      return 4 * pin.seg() + pin.com();
    }

    @Override
    int settings(ChipState held, ChipState wanted, boolean withData) {
      int commands =
          commands(
              held, wanted, s -> List.of(s.on(), s.blink(), s.test(), step(s) / 4, step(s) % 4));
      return chained(commands, addressByte, withData);
    }

    @Override
    void observe(byte[] transaction) {
      for (int command : leadingCommands(transaction)) {
        if (command >> 3 == 0b1101) {
          addressBit5 = command >> 2 & 1;
        }
      }
    }

    @Override
    boolean sticky(Write write) {
      return write.start() >> 5 != addressBit5;
    }

    @Override
    int surcharge(boolean first) {
      return first ? 1 : 0;
    }
  }

  private static final class Bu97950 extends Rules {
    Bu97950(boolean quarterDuty) {
      if (quarterDuty) {
        add(0, 39, 8, 39, 2 + 20);
      }
      for (int start = 0; start < 35 && !quarterDuty; start++) {
        for (int data = 1; start + data <= 35; data++) {
          add(start, data, 8, 35, 2 + data);
        }
      }
    }

    @Override
    int bit(Pin pin) {
      return 8 * pin.seg() + pin.com();
    }

    @Override
    int settings(ChipState held, ChipState wanted, boolean withData) {
      return chained(commands(held, wanted, s -> List.of(s.on(), s.test(), step(s))), 1, withData);
    }
  }

  /** No write goes past the end of the RAM, and one after reaching it needs a device select. */
  private static final class Pcf extends Rules {
    private final int segs;
    private final int coms;
    private final int segsPerByte;
    private boolean deselected;

    Pcf(int segs, int coms) {
      this.segs = segs;
      this.coms = coms;
      segsPerByte = List.of(8, 4, 3, 2).get(coms - 1);
      for (int start = 0; start < segs; start++) {
        BitSet bits = new BitSet();
        for (int data = 1; start + data * segsPerByte <= segs; data++) {
          int seg = start + (data - 1) * segsPerByte;
          bits.set(seg * coms, seg * coms + 8);
          writes.add(new Write((BitSet) bits.clone(), 2 + data, start, seg + segsPerByte));
        }
      }
    }

    @Override
    int bit(Pin pin) {
      return coms * pin.seg() + pin.com();
    }

    @Override
    int settings(ChipState held, ChipState wanted, boolean withData) {
      int commands = commands(held, wanted, s -> List.of(s.on(), s.blink()));
      return chained(commands, 1, withData) + (deselected && withData ? 1 : 0);
    }

    @Override
    void observe(byte[] transaction) {
      List<Integer> commands = leadingCommands(transaction);
      int data = transaction.length - commands.size();
      for (int command : commands) {
        if (command < 0x40) {
          deselected = command + data * segsPerByte >= segs;
        }
      }
    }

    @Override
    boolean sticky(Write write) {
      return write.end() >= segs;
    }

    @Override
    int surcharge(boolean first) {
      return first ? 0 : 1;
    }
  }

  /** A frame of whole bytes holds nine bits and then as many whole nibbles as fit. */
  private static final class Ht1621 extends Rules {
    Ht1621() {
      for (int start = 0; start < 32; start++) {
        for (int bytes = 2; start + (8 * bytes - 9) / 4 <= 32; bytes++) {
          add(start, (8 * bytes - 9) / 4, 4, 32, bytes);
        }
      }
    }

    @Override
    int bit(Pin pin) {
      return 4 * pin.seg() + pin.com();
    }

    @Override
    int settings(ChipState held, ChipState wanted, boolean withData) {
      return 2 * commands(held, wanted, s -> List.of(s.on()));
    }
  }

  private static final class Ht16k33 extends Rules {
    Ht16k33() {
      for (int start = 0; start < 16; start++) {
        for (int data = 1; data <= 16; data++) {
          add(start, data, 8, 16, 2 + data);
        }
      }
    }

    @Override
    int bit(Pin pin) {
      return 16 * pin.com() + pin.seg();
    }

    @Override
    int settings(ChipState held, ChipState wanted, boolean withData) {
      return 2
          * commands(
              held, wanted, s -> List.of(List.of(s.on(), s.blink()), s.contrast().orElse(15)));
    }
  }

  /** A LOAD takes any one digit of each module. */
  private static final class Max7219 extends Rules {
    private final int modules;

    Max7219(int modules) {
      this.modules = modules;
      for (int choice = 0; choice < 1 << (3 * modules); choice++) {
        BitSet bits = new BitSet();
        for (int module = 0; module < modules; module++) {
          int com = 8 * module + (choice >> (3 * module) & 7);
          bits.set(8 * com, 8 * com + 8);
        }
        writes.add(new Write(bits, 2 * modules, 0, 0));
      }
    }

    @Override
    int bit(Pin pin) {
      return 8 * pin.com() + pin.seg();
    }

    @Override
    int settings(ChipState held, ChipState wanted, boolean withData) {
      Function<ChipState, List<?>> registers =
          s -> List.of(s.on(), s.on() && s.test() == TestPattern.ALL_ON, s.contrast().orElse(7));
      return 2 * modules * commands(held, wanted, registers);
    }
  }

  /** The data command comes once before any number of writes. */
  private static final class Tm163x extends Rules {
    private final int bitsPerGrid;

    Tm163x(int size, int bitsPerGrid) {
      this.bitsPerGrid = bitsPerGrid;
      for (int start = 0; start < size; start++) {
        for (int data = 1; start + data <= size; data++) {
          add(start, data, 8, size, 1 + data);
        }
      }
    }

    @Override
    int bit(Pin pin) {
      return bitsPerGrid * pin.com() + pin.seg();
    }

    @Override
    int settings(ChipState held, ChipState wanted, boolean withData) {
      return (withData ? 1 : 0)
          + commands(held, wanted, s -> List.of(List.of(s.on(), s.contrast().orElse(7))));
    }
  }

  /** A command and one byte, for a digit or for the brightness. */
  private static final class Tm1650 extends Rules {
    Tm1650() {
      for (int digit = 0; digit < 4; digit++) {
        add(digit, 1, 8, 4, 2);
      }
    }

    @Override
    int bit(Pin pin) {
      return 8 * pin.com() + pin.seg();
    }

    @Override
    int settings(ChipState held, ChipState wanted, boolean withData) {
      return 2 * commands(held, wanted, s -> List.of(s.contrast().orElse(7)));
    }
  }
}
