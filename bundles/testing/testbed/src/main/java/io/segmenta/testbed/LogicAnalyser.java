package io.segmenta.testbed;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;

/** Decodes frames from the levels of GPIO lines in a {@link Trace}, as the chips would. */
public final class LogicAnalyser {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  private final int clk;
  private final int dio;
  private final OptionalInt select;
  private final boolean highBitFirst;
  private final boolean samplingLevel;
  private final int clocksPerByte;

  /**
   * One frame. Where the chip answers, the host has let go, and so the byte is FF.
   *
   * @param hex its bytes, as in {@code C0 06}
   * @param clocks its clock cycles
   * @param nanos when it ended
   */
  public record Decoded(String hex, int clocks, long nanos) {}

  private LogicAnalyser(
      int clk,
      int dio,
      OptionalInt select,
      boolean highBitFirst,
      boolean samplingLevel,
      int clocksPerByte) {
    this.clocksPerByte = clocksPerByte;
    this.clk = clk;
    this.dio = dio;
    this.select = select;
    this.highBitFirst = highBitFirst;
    this.samplingLevel = samplingLevel;
  }

  /** Listens for START, nine clocks a byte, and STOP. It drops what is not acknowledged. */
  public static LogicAnalyser twoWire(int clk, int dio, boolean highBitFirst) {
    return new LogicAnalyser(clk, dio, OptionalInt.empty(), highBitFirst, true, 9);
  }

  /** Listens for START, eight clocks a byte, and STOP. */
  public static LogicAnalyser writeOnlyTwoWire(int clk, int dio) {
    return new LogicAnalyser(clk, dio, OptionalInt.empty(), false, true, 8);
  }

  /** Listens while the strobe is low. */
  public static LogicAnalyser threeWire(int clk, int dio, int stb) {
    return new LogicAnalyser(clk, dio, OptionalInt.of(stb), false, true, 8);
  }

  /** Listens while chip select is low. Modes 0 and 3 take data as the clock rises. */
  public static LogicAnalyser spi(int clk, int dio, int cs, int mode) {
    return new LogicAnalyser(clk, dio, OptionalInt.of(cs), true, mode % 3 == 0, 8);
  }

  /** Returns the bytes of each whole frame. */
  public List<String> hex(Trace trace) {
    return frames(trace).stream().map(Decoded::hex).toList();
  }

  /** Returns each whole frame. */
  public List<Decoded> frames(Trace trace) {
    List<Decoded> frames = new ArrayList<>();
    BitSet low = new BitSet();
    List<Boolean> bits = null;
    for (Transaction change : trace.on(Fakebus.GPIO)) {
      String[] parts = change.text().split("=", 2);
      int line = Integer.parseInt(parts[0]);
      if (!change.acknowledged()) {
        bits = line == dio ? null : bits;
        continue;
      }
      boolean high = parts[1].equals("1");
      low.set(line, !high);
      if (select.isPresent() ? line == select.getAsInt() : line == dio && !low.get(clk)) {
        if (high && bits != null) {
          frames.add(new Decoded(bytesOf(bits), bits.size(), change.nanos()));
        }
        bits = high ? null : new ArrayList<>();
      } else if (line == clk && high == samplingLevel && bits != null) {
        bits.add(!low.get(dio));
      }
    }
    return frames;
  }

  private String bytesOf(List<Boolean> bits) {
    byte[] bytes = new byte[bits.size() / clocksPerByte];
    for (int i = 0; i < 8 * bytes.length; i++) {
      if (bits.get(i / 8 * clocksPerByte + i % 8)) {
        bytes[i / 8] |= (byte) (1 << (highBitFirst ? 7 - i % 8 : i % 8));
      }
    }
    return HEX.formatHex(bytes);
  }
}
