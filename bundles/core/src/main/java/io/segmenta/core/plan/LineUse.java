package io.segmenta.core.plan;

import io.segmenta.api.gateway.Finding;
import io.segmenta.api.transport.BusName;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.settings.ChipSettings;
import io.segmenta.core.settings.ChipSettings.Hardware;
import io.segmenta.core.settings.DisplaySettings;
import io.segmenta.support.board.RaspberryPiLines;
import io.segmenta.support.keys.ChipProperties;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One place where a display's settings name a GPIO line.
 *
 * @param path the keys that lead to that place
 */
record LineUse(String display, List<String> path, String chip, int line) {
  static Stream<LineUse> of(String display, ChipSettings chip, Optional<Encoder> encoder) {
    Hardware hardware = chip.hardware();

    return Stream.concat(
        of(display, chip, "lines", hardware.isOnGpio() ? hardware.gpio().lines() : Map.of()),
        of(display, chip, "options", encoder.map(it -> it.abilities().lines()).orElse(Map.of())));
  }

  static Stream<LineUse> ofButtons(DisplaySettings settings) {
    return settings.buttons().entrySet().stream()
        .map(
            it ->
                new LineUse(
                    settings.id(),
                    List.of("keys", it.getKey(), "gpio"),
                    settings.gpioChip(),
                    it.getValue()));
  }

  private static Stream<LineUse> of(
      String display, ChipSettings chip, String section, Map<String, Integer> lines) {
    return new TreeMap<>(lines)
        .entrySet().stream()
            .map(
                it ->
                    new LineUse(
                        display,
                        Stream.concat(chip.path().stream(), Stream.of(section, it.getKey()))
                            .toList(),
                        chip.hardware().gpio().chip(),
                        it.getValue()));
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
                    .formatted(place(), line, bus.root()));
  }

  // One wire may lead to the same pin of several chips, as to their INHb.
  private boolean excludes(LineUse other) {
    List<String> key = ChipProperties.withinChip(path);
    boolean sameWire =
        key.get(0).equals("options") && key.equals(ChipProperties.withinChip(other.path));
    return line == other.line && chip.equalsIgnoreCase(other.chip) && !sameWire;
  }

  private Finding namedTwice(LineUse other) {
    String owner = display.equals(other.display) ? "" : " of display " + Words.quote(other.display);
    String cause =
        "GPIO line %d is named twice: %s%s has it already, so choose another line"
            .formatted(line, other.place(), owner);
    return new Finding(display, Finding.Kind.SETTING, path, 0, cause);
  }

  private String place() {
    List<String> key = ChipProperties.withinChip(path);
    String chipNumber = key.equals(path) ? "" : " of chip " + (Integer.parseInt(path.get(1)) + 1);
    return Words.quote(String.join(".", key)) + chipNumber;
  }
}
