package io.segmenta.tools.doctor;

import io.segmenta.api.transport.BusName;
import io.segmenta.internal.inspection.Wiring;
import io.segmenta.support.board.RaspberryPiLines;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** Checks the buses, chips and buttons that the configuration names, and no others. */
final class WiringChecks {
  /** Enough readings, far enough apart, to catch a line that floats with the mains' hum. */
  private static final int READINGS = 8;

  private static final Duration READING_GAP = Duration.ofMillis(17);

  private final Machine machine;
  private final GatewayUser user;
  private final Findings findings;
  private final Evidence evidence;

  WiringChecks(Machine machine, GatewayUser user, Findings findings, Evidence evidence) {
    this.evidence = evidence;
    this.machine = machine;
    this.user = user;
    this.findings = findings;
  }

  /** Skips missing device nodes, which are reported when their chips are probed. */
  void checkBuses(List<Wiring> displays) {
    Map<String, List<ChipAt>> byNode = new LinkedHashMap<>();
    for (ChipAt chip : ChipAt.of(displays)) {
      node(chip.bus(), chip.endpoint().gpio().chip())
          .ifPresent(it -> byNode.computeIfAbsent(it, none -> new ArrayList<>()).add(chip));
    }
    displays.stream()
        .filter(display -> !display.buttons().isEmpty())
        .forEach(display -> byNode.putIfAbsent(gpioNode(display.gpioChip()), List.of()));
    byNode.keySet().removeIf(node -> !machine.has(node));
    byNode.forEach(this::checkBus);
  }

  void checkDisplays(List<Wiring> displays, Probe probe) {
    for (Wiring display : displays) {
      ChipAt.of(display).forEach(chip -> checkChip(chip, probe));
      display.buttons().forEach((name, line) -> checkButton(display, name, line, probe));
    }
  }

  private void checkBus(String node, List<ChipAt> chips) {
    String kind = node.replaceAll("/dev/(i2c|spi|gpio).*", "$1");
    if (!user.runsTheDoctor() && !user.mayWrite(machine.file(node))) {
      findings.fault(
          "bus",
          "the user %1$s may not open %2$s: run 'sudo usermod -aG %3$s %1$s', and restart the gateway"
              .formatted(user.name(), node, kind));
      return;
    }
    switch (kind) {
      case "i2c" -> checkI2cSpeed(node, chips);
      case "spi" ->
          findings.ok(
              "bus",
              "%s is there, and is set to %s in mode %d"
                  .formatted(
                      node,
                      kHz(chips.get(0).endpoint().spiHz()),
                      chips.get(0).endpoint().spiMode()));
      default -> findings.ok("bus", node + " is there");
    }
  }

  private void checkI2cSpeed(String node, List<ChipAt> chips) {
    Optional<Integer> hz = machine.i2cHz(chips.get(0).bus().location());
    if (hz.isEmpty()) {
      findings.ok("bus", node + " is there, and its adapter does not report its speed");
      return;
    }
    List<ChipAt> slower =
        chips.stream().filter(it -> it.notes().fastestI2c().orElse(hz.get()) < hz.get()).toList();
    if (slower.isEmpty()) {
      findings.ok("bus", node + " is there, and runs at " + kHz(hz.get()));
    }
    for (ChipAt chip : slower) {
      int limit = chip.notes().fastestI2c().orElseThrow();
      findings.warning(
          "bus",
          "%s runs at %s, but %s is specified only up to %s: on a Raspberry Pi, set dtparam=i2c_arm_baudrate=%d"
              .formatted(node, kHz(hz.get()), chip, kHz(limit), limit));
    }
  }

  private void checkChip(ChipAt chip, Probe probe) {
    String id = chip.display();

    try {
      if (chip.isSimulated()) {
        probe.reach(chip);
        findings.note(id, chip + " is simulated");
        return;
      }
      refuseBusLines(chip.endpoint().gpio().chip(), chip.endpoint().gpio().lines().values());
      refuseBusLines(chip.wiring().gpioChip(), chip.abilities().lines().values());
      Probe.History history = probe.reach(chip);
      if (chip.isCascade() && !probe.sendsData()) {
        findings.warning(
            id,
            chip
                + " has a module that answers, but a missing one shows only when it is written to:"
                + " start the gateway, and run the doctor again");
      } else if (chip.canAnswer()) {
        findings.ok(id, chip + " answers");
      } else {
        findings.note(
            id, chip + " cannot answer on its bus, so use --glass to check that it is there");
      }
      checkHistory(chip, history);
      evidence.wasRefreshed(chip, history);
    } catch (IOException e) {
      findings.fault(id, chip.description().chip() + ": " + Words.cause(e));
    }
  }

  private void checkHistory(ChipAt chip, Probe.History history) {
    if (history.errors() > 0) {
      findings.warning(
          chip.display(),
          "%s has had failed transactions (%d since the start): look for a loose wire or a weak supply"
              .formatted(chip, history.errors()));
    }
    if (history.mismatches() > 0) {
      findings.warning(
          chip.display(),
          "%s has read back wrong data (%d times since the start): look for noise or a weak supply"
              .formatted(chip, history.mismatches()));
    }
  }

  private void checkButton(Wiring display, String name, int line, Probe probe) {
    String button = "the button %s on GPIO line %d".formatted(Words.quote(name), line);
    try {
      refuseBusLines(display.gpioChip(), List.of(line));
      int high = 0;
      for (int i = 0; i < READINGS; i++) {
        high += probe.isHigh(display, name) ? 1 : 0;
        LockSupport.parkNanos(READING_GAP.toNanos());
      }
      if (high == READINGS) {
        findings.ok(display.display(), button + " idles high");
      } else if (high == 0) {
        findings.fault(
            display.display(),
            button
                + " reads as pressed: wire it from the line to ground, across its switch, and add"
                + " 10 kΩ to 3.3 V if the board has no pull-up there");
      } else {
        findings.fault(
            display.display(),
            button + " floats, unless you pressed it: add 10 kΩ from the line to 3.3 V");
      }
    } catch (IOException e) {
      findings.fault(display.display(), button + ": " + Words.cause(e));
    }
  }

  // Never request such a line: a Raspberry Pi grants it, which breaks the bus until the next boot.
  private void refuseBusLines(String gpioChip, Collection<Integer> lines) throws IOException {
    for (int line : machine.isRaspberryPi() ? lines : List.<Integer>of()) {
      for (BusName bus : RaspberryPiLines.busesWith(gpioChip, line)) {
        String node = node(bus, gpioChip).orElseThrow();
        if (machine.has(node)) {
          throw new IOException(
              "GPIO line %d belongs to %s: choose another line, or disable that bus, and reboot"
                  .formatted(line, node));
        }
      }
    }
  }

  private static Optional<String> node(BusName bus, String gpioChip) {
    return switch (bus.scheme()) {
      case "i2c" -> Optional.of("/dev/i2c-" + bus.location());
      case "spi" -> Optional.of("/dev/spidev" + bus.location());
      case "gpio" -> Optional.of(gpioNode(gpioChip));
      default -> Optional.empty();
    };
  }

  // A chip that is named by its label has the same permissions as the first.
  private static String gpioNode(String chip) {
    String number = chip.replaceFirst("(/dev/)?gpiochip", "");
    return "/dev/gpiochip" + (number.matches("[0-9]+") ? number : "0");
  }

  private static String kHz(int hz) {
    return hz % 1000 == 0 ? hz / 1000 + " kHz" : hz + " Hz";
  }
}
