package io.segmenta.tools.doctor;

import io.segmenta.api.display.Description;
import io.segmenta.api.driver.Abilities;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Protocol;
import io.segmenta.internal.inspection.Wiring;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** One chip of a display whose configuration has no fault. */
record ChipAt(Wiring wiring, int position) {
  private static final Set<Protocol> ACKNOWLEDGED =
      Set.of(Protocol.I2C, Protocol.ADDRESSLESS_I2C, Protocol.TWO_WIRE);

  static List<ChipAt> of(Wiring wiring) {
    return IntStream.range(0, wiring.chips().size()).mapToObj(i -> new ChipAt(wiring, i)).toList();
  }

  static List<ChipAt> of(List<Wiring> displays) {
    return displays.stream().flatMap(display -> of(display).stream()).toList();
  }

  String display() {
    return wiring.display();
  }

  Description description() {
    return wiring.chips().get(position).description();
  }

  Endpoint endpoint() {
    return description().endpoint().orElseThrow();
  }

  Abilities abilities() {
    return description().abilities().orElseThrow();
  }

  /** Returns the machine's own bus, beneath any multiplexer. */
  BusName bus() {
    return endpoint().bus().root();
  }

  boolean isSimulated() {
    return bus().scheme().equals("sim");
  }

  boolean scansKeys() {
    return wiring.chips().get(position).scansKeys();
  }

  boolean canAnswer() {
    return ACKNOWLEDGED.contains(endpoint().protocol()) || detectsMissing();
  }

  /** Tells whether a missing chip is detected by reading its keys. */
  boolean detectsMissing() {
    return Boolean.parseBoolean(endpoint().options().getOrDefault("detect-missing", "").strip());
  }

  /** Tells whether several modules share the chip's I²C address. */
  boolean isCascade() {
    return endpoint().protocol() == Protocol.I2C
        && !endpoint().options().getOrDefault("modules", "1").strip().equals("1");
  }

  ChipNotes notes() {
    return ChipNotes.of(description().chip(), abilities().drivesLeds());
  }

  @Override
  public String toString() {
    return description().chip() + " at " + endpoint();
  }
}
