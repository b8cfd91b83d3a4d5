package io.segmenta.mqtt.common;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The 64-bit FNV-1a hash: enough to tell payloads apart, and it loads no library. */
public final class Fingerprint {
  private Fingerprint() {}

  public static long of(byte[] bytes) {
    long hash = 0xcbf29ce484222325L;
    for (byte b : bytes) {
      hash = (hash ^ (b & 0xFF)) * 0x100000001b3L;
    }
    return hash;
  }

  public static long of(String text) {
    return of(text.getBytes(UTF_8));
  }
}
