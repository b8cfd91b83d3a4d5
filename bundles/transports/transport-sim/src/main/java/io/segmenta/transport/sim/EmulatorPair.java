package io.segmenta.transport.sim;

import io.segmenta.api.sim.Emulator;
import io.segmenta.api.sim.EmulatorFactory;
import io.segmenta.api.transport.Endpoint;
import java.util.Map;
import java.util.Random;

/**
 * One chip, emulated twice. Faults affect only the first. The second gets every write whole, so its
 * breaches are the driver's own, and never the result of a fault.
 *
 * @param factory where both came from
 * @param chip the chip's id
 * @param options the options that both were made with
 * @param actual the one whose glass is seen
 * @param faultless the one whose breaches are reported
 */
record EmulatorPair(
    EmulatorFactory factory,
    String chip,
    Map<String, String> options,
    Emulator actual,
    Emulator faultless) {

  static EmulatorPair create(EmulatorFactory factory, Endpoint endpoint, long seed) {
    String chip = endpoint.chip();
    Map<String, String> options = endpoint.options();
    return new EmulatorPair(
        factory,
        chip,
        options,
        factory.create(chip, options, new Random(seed)),
        factory.create(chip, options, new Random(seed)));
  }

  boolean areFor(EmulatorFactory wanted, Endpoint endpoint) {
    return factory.equals(wanted)
        && chip.equals(endpoint.chip())
        && options.equals(endpoint.options());
  }
}
