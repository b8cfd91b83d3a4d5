package org.example.excerpts;

import java.io.IOException;
import java.util.HexFormat;

/** Stands for the library of a USB adapter, and prints what that would send. */
record Adapter(String number, int spiMode, int spiHz) {
  static Adapter open(String number, int spiMode, int spiHz) throws IOException {
    return new Adapter(number, spiMode, spiHz);
  }

  void transfer(byte[] bytes) throws IOException {
    System.out.println(this + ": " + HexFormat.of().formatHex(bytes));
  }

  void close() throws IOException {
    System.out.println(this + ": closed");
  }
}
