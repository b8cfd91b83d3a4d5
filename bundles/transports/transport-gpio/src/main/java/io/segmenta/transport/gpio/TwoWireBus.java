package io.segmenta.transport.gpio;

import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Protocol;
import java.io.IOException;

/**
 * START, bytes, and STOP, on two open-drain lines. See "Interface interpretation" in the TM1637
 * datasheet. A chip that can answer at all acknowledges each byte.
 */
final class TwoWireBus implements Connection {
  /** In steps. A line is all but at its high level after three time constants. */
  private static final int LONGEST_RISE = 3;

  private final BusLines lines;
  private final GpioLine clk;
  private final GpioLine dio;
  private final boolean highBitFirst;
  private final boolean answers;

  TwoWireBus(BusLines lines, Protocol protocol) throws IOException {
    this.lines = lines;
    highBitFirst = protocol == Protocol.ADDRESSLESS_I2C;
    answers = protocol != Protocol.WRITE_ONLY_TWO_WIRE;
    clk = lines.claim("clk", GpioLine.Drive.OPEN_DRAIN, true);
    dio = lines.claim("dio", GpioLine.Drive.OPEN_DRAIN, true);
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    writeRead(bytes, 0);
  }

  @Override
  public byte[] writeRead(byte[] bytes, int count) throws IOException {
    if (count > 0 && !answers) {
      throw new IOException("this bus cannot read");
    }
    start();
    for (byte value : bytes) {
      for (int i = 0; i < Byte.SIZE; i++) {
        send((value & mask(i)) != 0);
      }
      if (answers && receive()) {
        stop();
        throw new IOException(
            "no answer on %s: check the module's power, and that CLK and DIO are not swapped"
                .formatted(dio));
      }
    }
    byte[] answer = new byte[count];
    for (int at = 0; at < count; at++) {
      for (int i = 0; i < Byte.SIZE; i++) {
        answer[at] |= (byte) (receive() ? mask(i) : 0);
      }
      // As on I²C, the host acknowledges every byte but the last.
      send(at == count - 1);
    }
    stop();
    return answer;
  }

  /** A chip that was cut off in mid-byte lets go of DIO within nine clocks. */
  @Override
  public void recover() throws IOException {
    for (int i = 0; i <= Byte.SIZE && !dio.isHigh(); i++) {
      send(true);
    }
  }

  @Override
  public void close() {
    lines.close();
  }

  // A line that is stuck low would pass for a chip that acknowledges everything.
  private void start() throws IOException {
    for (int waited = 0; !dio.isHigh(); waited++) {
      if (waited == LONGEST_RISE) {
        throw new IOException(dio + " is held low: look for a module without power, or a short");
      }
      lines.awaitRise();
    }
    lines.set(dio, false);
  }

  private void stop() throws IOException {
    send(false);
    lines.set(dio, true);
  }

  private void send(boolean bit) throws IOException {
    lines.set(clk, false);
    lines.set(dio, bit);
    lines.set(clk, true);
  }

  // Read before CLK rises: at that edge TM1650 already ends its acknowledgement.
  private boolean receive() throws IOException {
    lines.set(clk, false);
    boolean bit = lines.sample(dio);
    lines.set(clk, true);
    return bit;
  }

  private int mask(int position) {
    return highBitFirst ? 0x80 >> position : 1 << position;
  }
}
