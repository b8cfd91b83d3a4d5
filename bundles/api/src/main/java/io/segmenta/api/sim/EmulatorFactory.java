package io.segmenta.api.sim;

import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** The service of a bundle that lets chips be simulated on a {@code sim:} bus. */
@ConsumerType
public interface EmulatorFactory {
  /** Returns the ids of the chips that it emulates. */
  Set<String> chips();

  /**
   * Returns a chip just after power-on.
   *
   * @param options the display's options, for what they tell of the board, such as its supply
   * @param random the source of whatever the datasheet leaves undefined
   */
  Emulator create(String chip, Map<String, String> options, Random random);
}
