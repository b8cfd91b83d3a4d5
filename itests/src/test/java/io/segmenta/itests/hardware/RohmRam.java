package io.segmenta.itests.hardware;

import io.segmenta.testbed.Transaction;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

/** Replays transactions into a ROHM chip's RAM, as the datasheets describe. Unwritten is '?'. */
final class RohmRam {
  /** ICSET with nothing but the software reset, as the last command and followed by another. */
  static final List<String> FOUR_COM_RESETS = List.of("6a", "ea");

  // What the FeatherWing's own library leaves in RAM for these values.
  static final String RAM_OF_123_45 = "000c9b8f6ec7";
  static final String RAM_OF_42 = "000000004e9b";

  private RohmRam() {}

  /** Returns one hex digit for each address, in the order of the wire. */
  static String fourCom(List<Transaction> transactions) {
    char[] ram = "?".repeat(128).toCharArray();
    int high = 0;
    int address = 0;
    for (Transaction transaction : transactions) {
      byte[] bytes = transaction.written();
      int commands = commandsIn(bytes);
      for (int i = 0; i < commands; i++) {
        if ((bytes[i] & 0x60) == 0) {
          address = high | (bytes[i] & 0x1F);
        } else if ((bytes[i] & 0x78) == 0x68) {
          high = (bytes[i] & 0x04) << 3;
        }
      }
      for (char nibble : HexFormat.of().formatHex(bytes, commands, bytes.length).toCharArray()) {
        ram[address++] = nibble;
      }
    }
    return new String(ram);
  }

  /** Returns two hex digits for each address of a BU97950 at 1/8 duty. */
  static String eightCom(List<Transaction> transactions) {
    char[] ram = "?".repeat(256).toCharArray();
    int address = 0;
    for (Transaction transaction : transactions) {
      byte[] bytes = transaction.written();
      int commands = commandsIn(bytes);
      for (int i = 0; i < commands; i++) {
        address = (bytes[i] & 0x40) == 0 ? 2 * (bytes[i] & 0x3F) : address;
      }
      for (char nibble : HexFormat.of().formatHex(bytes, commands, bytes.length).toCharArray()) {
        ram[address++] = nibble;
      }
    }
    return new String(ram);
  }

  /** Returns every command in these transactions, in hex. */
  static List<String> commands(List<Transaction> transactions) {
    return transactions.stream()
        .map(Transaction::written)
        .flatMap(
            bytes ->
                IntStream.range(0, commandsIn(bytes))
                    .mapToObj(i -> HexFormat.of().toHexDigits(bytes[i])))
        .toList();
  }

  // Bit 7 of a command says that another follows.
  private static int commandsIn(byte[] bytes) {
    int last = 0;
    while (last < bytes.length && bytes[last] < 0) {
      last++;
    }
    return Math.min(last + 1, bytes.length);
  }
}
