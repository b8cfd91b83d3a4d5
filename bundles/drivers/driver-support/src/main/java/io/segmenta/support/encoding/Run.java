package io.segmenta.support.encoding;

import java.nio.ByteBuffer;

/**
 * One write to consecutive RAM addresses.
 *
 * @param start the first address
 * @param length the number of addresses, which may run on round the end of the RAM
 * @param cost the bytes that it puts on the bus
 */
public record Run(int start, int length, int cost) {
  /** Stands for a write that the chip does not take. It costs more than any plan without it. */
  public static final Run IMPOSSIBLE = new Run(0, 0, 1_000_000);

  /** Returns the write of these addresses, on a chip that takes one byte for each. */
  public static Run ofBytes(int first, int last, int overhead) {
    int length = last - first + 1;
    return new Run(first, length, overhead + length);
  }

  /** Returns one byte of the image for each address, going on from 0 after the last. */
  public byte[] bytesOf(int[] image) {
    byte[] data = new byte[length];
    for (int i = 0; i < length; i++) {
      data[i] = (byte) image[(start + i) % image.length];
    }
    return data;
  }

  /** The same, after a command. */
  public byte[] bytesOf(int command, int[] image) {
    return ByteBuffer.allocate(1 + length).put((byte) command).put(bytesOf(image)).array();
  }
}
