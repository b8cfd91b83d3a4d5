package io.segmenta.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The 64-bit FNV-1a hash: enough to tell payloads apart, and nothing to load. */
final class Fingerprint {
  private Fingerprint() {}

  static long of(byte[] bytes) {
    long hash = 0xcbf29ce484222325L;
    for (byte b : bytes) {
      hash = (hash ^ (b & 0xFF)) * 0x100000001b3L;
    }
    return hash;
  }

  static long of(String text) {
    return of(text.getBytes(UTF_8));
  }
}
