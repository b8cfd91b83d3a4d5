package io.segmenta.api.sim;

import io.segmenta.api.glass.Picture;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A chip that decodes bytes as its datasheet says. It is a second opinion, so it shares no code or
 * constants with a driver. Calls come one at a time.
 */
@ConsumerType
public interface Emulator {
  /** Takes one transaction, without an I²C address byte. It may have been cut short. */
  void write(byte[] bytes);

  /** Answers a read. */
  default byte[] read(int count) {
    byte[] released = new byte[count];
    Arrays.fill(released, (byte) 0xFF);
    return released;
  }

  /** Takes a level on a GPIO line. */
  default void setLine(int line, boolean high) {}

  /** Takes a key going down or up, by the number that a panel gives it. */
  default void setKey(int key, boolean down) {}

  /** Loses power and gets it back: RAM and registers are as undefined as at first. */
  void losePower();

  /** Takes noise that flips a few bits of RAM and registers. */
  default void flipBits() {
    losePower();
  }

  /** Returns what a glass on this chip looks like. */
  Picture picture();

  /** Returns the settings that the picture does not tell, by the names of the chip's options. */
  default Map<String, String> settings() {
    return Map.of();
  }

  /** Returns each breach of the datasheet since the last call, such as a prohibited value. */
  List<String> takeBreaches();
}
