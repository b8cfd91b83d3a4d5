package io.segmenta.api.sim;

import io.segmenta.api.glass.Picture;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** An emulated chip in its place. It outlives connections, as a real one does. */
@ProviderType
public interface SimulatedChip {
  /** Returns what its glass looks like, from the emulator's RAM and registers. */
  Picture picture();

  /** Returns {@link Emulator#settings()}. */
  Map<String, String> settings();

  /** Returns the latest breaches of the datasheet, leaving out what an injected fault caused. */
  List<String> breaches();

  /** Gives the chip a fault, or ends the faults that it has. */
  void inject(SimulatedFault fault);

  /** Pushes a key down or lets it go, by the number that a panel gives it. */
  default void setKey(int key, boolean down) {
    throw new UnsupportedOperationException("this simulator has no keys");
  }
}
