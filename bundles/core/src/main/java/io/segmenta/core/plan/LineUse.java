package io.segmenta.core.plan;

import io.segmenta.api.gateway.Finding;
import io.segmenta.api.transport.BusName;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.settings.DisplaySettings;
import io.segmenta.core.settings.KeySettings;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One place where a display's settings name a GPIO line.
 *
 * @param path the keys that lead to that place
 */
record LineUse(String display, List<String> path, String chip, int line) {
  static List<LineUse> of(DisplaySettings settings, Optional<Encoder> encoder) {
    String id = settings.id();
    String chip = settings.hardware().gpio().chip();
    List<LineUse> uses = new ArrayList<>();
    if (settings.hardware().bus().scheme().equals(BusName.GPIO.scheme())) {
      new TreeMap<>(settings.hardware().gpio().lines())
          .forEach((name, line) -> uses.add(new LineUse(id, List.of("lines", name), chip, line)));
    }
    new TreeMap<>(encoder.map(it -> it.abilities().lines()).orElse(Map.of()))
        .forEach((name, line) -> uses.add(new LineUse(id, List.of("options", name), chip, line)));
    for (KeySettings key : settings.keys()) {
      key.gpio()
          .ifPresent(
              line -> uses.add(new LineUse(id, List.of("keys", key.name(), "gpio"), chip, line)));
    }
    return uses;
  }

  /** Returns a finding for each use of a line that an earlier one of the same list has. */
  static List<Finding> repeated(List<LineUse> uses) {
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < uses.size(); i++) {
      uses.get(i).clashWith(uses.subList(0, i)).ifPresent(findings::add);
    }
    return findings;
  }

  Optional<Finding> clashWith(List<LineUse> others) {
    return others.stream().filter(this::excludes).findFirst().map(this::namedTwice);
  }

  /** Returns a warning if one of these buses would have the line on a Raspberry Pi. */
  Optional<String> clashOnRaspberryPi(List<BusName> buses) {
    return buses.stream()
        .filter(bus -> RaspberryPiLines.isUsedBy(bus, chip, line))
        .findFirst()
        .map(
            bus ->
                ("%s is GPIO line %d, which %s uses on a Raspberry Pi. There the bus would stop"
                        + " working until the next boot, so choose another line")
                    .formatted(Words.quote(String.join(".", path)), line, bus.root()));
  }

  // One wire may lead to the same pin of several chips, as to their INHb.
  private boolean excludes(LineUse other) {
    boolean sameWire = path.get(0).equals("options") && path.equals(other.path);
    return line == other.line && chip.equalsIgnoreCase(other.chip) && !sameWire;
  }

  private Finding namedTwice(LineUse other) {
    String owner = display.equals(other.display) ? "" : " of display " + Words.quote(other.display);
    String cause =
        "GPIO line %d is named twice: %s%s has it already, so choose another line"
            .formatted(line, Words.quote(String.join(".", other.path)), owner);
    return new Finding(display, Finding.Kind.SETTING, path, 0, cause);
  }
}
