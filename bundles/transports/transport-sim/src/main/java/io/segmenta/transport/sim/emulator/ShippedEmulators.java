package io.segmenta.transport.sim.emulator;

import io.segmenta.api.sim.Emulator;
import io.segmenta.api.sim.EmulatorFactory;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Makes an emulator of any chip that has a shipped driver. It needs no framework. */
@Component
public final class ShippedEmulators implements EmulatorFactory {
  private static final Set<String> CHIPS =
      Set.of(
          "bu91795",
          "bu91796",
          "bu91799",
          "bu9792",
          "bu9796",
          "bu9795",
          "bu9795-guw",
          "bu9795a",
          "bu9795a-guw",
          "bu9795a-fv",
          "bu97950",
          "pcf8576",
          "pcf85176",
          "pcf8562",
          "ht1621",
          "ht16k33",
          "max7219",
          "tm1628",
          "tm1637",
          "tm1638",
          "tm1640",
          "tm1650");

  @Override
  public Set<String> chips() {
    return CHIPS;
  }

  @Override
  public Emulator create(String chip, Map<String, String> options, Random random) {
    Board board = new Board(options);
    return switch (chip) {
      case "bu91795" -> new RohmFourComEmulator(RohmPart.BU91795, board, random);
      case "bu91796" -> new RohmFourComEmulator(RohmPart.BU91796, board, random);
      case "bu91799" -> new RohmFourComEmulator(RohmPart.BU91799, board, random);
      case "bu9792" -> new RohmFourComEmulator(RohmPart.BU9792, board, random);
      case "bu9796" -> new RohmFourComEmulator(RohmPart.BU9796, board, random);
      case "bu9795", "bu9795a" -> new RohmFourComEmulator(RohmPart.BU9795, board, random);
      case "bu9795-guw", "bu9795a-guw" ->
          new RohmFourComEmulator(RohmPart.BU9795_GUW, board, random);
      case "bu9795a-fv" -> new RohmFourComEmulator(RohmPart.BU9795_FV, board, random);
      case "bu97950" -> new Bu97950Emulator(board, random);
      case "pcf8576" -> Pcf857xEmulator.pcf8576(board, random);
      case "pcf85176" -> Pcf857xEmulator.pcf85176(board, random);
      case "pcf8562" -> Pcf857xEmulator.pcf8562(board, random);
      case "ht1621" -> new Ht1621Emulator(board, random);
      case "ht16k33" -> new Ht16k33Emulator(random);
      case "max7219" -> new Max7219Emulator(board, random);
      case "tm1628" -> new Tm1628Emulator(random);
      case "tm1637" -> new Tm1637Emulator(random);
      case "tm1638" -> new Tm1638Emulator(random);
      case "tm1640" -> new Tm1640Emulator(random);
      case "tm1650" -> new Tm1650Emulator(random);
      default -> throw new IllegalArgumentException("no emulator of " + chip + " is shipped");
    };
  }
}
