package io.segmenta.transport.sim.emulator;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** The registers and the contrast rule that ROHM's two command sets have in common. */
abstract class RohmEmulator extends ContinuedCommands {
  private static final int CONTRAST_STEPS = 32;
  private static final List<String> POWER_MODES = List.of("save1", "save2", "normal", "high");
  private static final BigDecimal LEAST_V0 = new BigDecimal("2.5");
  private static final BigDecimal LEAST_DROP = new BigDecimal("0.6");

  final Register on = register(2);
  final Register allOn = register(2);
  final Register allOff = register(2);
  final Register frameRate = register(4);
  final Register powerMode = register(4, 2);
  final Register contrastStep = register(CONTRAST_STEPS);
  private final BitSet permittedSteps = new BitSet(CONTRAST_STEPS);
  private boolean contrastTouched;

  RohmEmulator(Ram ram, Board board, Random random) {
    super(ram, random);
    permittedSteps.set(0);
    board.lcdSupply().ifPresent(this::permitStepsAt);
  }

  // V0 = VLCD x 30 / (30 + step), multiplied out so that the bounds are exact.
  private void permitStepsAt(BigDecimal vlcd) {
    for (int step = 1; step < CONTRAST_STEPS; step++) {
      BigDecimal divisor = BigDecimal.valueOf(30L + step);
      BigDecimal v0 = vlcd.multiply(BigDecimal.valueOf(30));
      BigDecimal drop = vlcd.multiply(BigDecimal.valueOf(step));
      permittedSteps.set(
          step,
          v0.compareTo(LEAST_V0.multiply(divisor)) > 0
              && drop.compareTo(LEAST_DROP.multiply(divisor)) > 0);
    }
  }

  final void apctl(int code) {
    allOn.set(bit(code, 1));
    allOff.set(bit(code, 0));
  }

  final void evrset(int step) {
    contrastStep.set(step);
    contrastTouched = true;
  }

  // BU91799 sets the step in two halves, and may pass a prohibited one in between.
  @Override
  final void stop() {
    if (contrastTouched && !permittedSteps.get(contrastStep.get())) {
      breach("contrast step " + contrastStep.get() + " is prohibited at this LCD supply");
    }
    contrastTouched = false;
  }

  /** Returns the step's place among the permitted ones, of which the highest is the faintest. */
  final double contrast() {
    int others = permittedSteps.cardinality() - 1;
    int fainter = permittedSteps.get(contrastStep.get() + 1, CONTRAST_STEPS).cardinality();
    return others == 0 ? 1 : (double) fainter / others;
  }

  /** Tells whether a pin with this RAM bit shows. */
  final boolean shows(boolean ramBit) {
    return on.isSet() && !allOff.isSet() && (allOn.isSet() || ramBit);
  }

  final Map<String, String> settings(List<Integer> frameRates, Register frameInversion) {
    Map<String, String> settings = new TreeMap<>();
    settings.put("frame-rate", frameRate.select(frameRates).toString());
    settings.put("inversion", frameInversion.isSet() ? "frame" : "line");
    settings.put("power-mode", powerMode.select(POWER_MODES));
    return settings;
  }
}
