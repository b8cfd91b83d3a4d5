package io.segmenta.tools;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.Fault;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.transport.Link;
import io.segmenta.support.cli.Runner;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Runs a chip's driver against a link that only records the bytes. */
final class DryRun {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
  private static final String UPDATES = "updates";

  private final ChipModel model;
  private final Chip chip;
  private final boolean fullUpdates;

  private DryRun(Driver driver, ChipModel model, Options options) {
    this.model = model;
    chip = driver.configure(model, options);
    fullUpdates = options.choice(UPDATES, "minimal", "minimal", "full") == 1;
  }

  /** Configures the chip with the first driver that knows it. */
  static DryRun of(List<Driver> drivers, String name, Map<String, String> given) {
    SortedSet<String> ids = new TreeSet<>();
    for (Driver driver : drivers) {
      for (ChipModel model : driver.models()) {
        if (model.isCalled(name)) {
          return new DryRun(driver, model, options(model, given));
        }
        ids.add(model.id());
      }
    }
    throw new RefusedException(Words.unknown("chip", name, ids));
  }

  String id() {
    return model.id();
  }

  /** Refuses a panel that uses pins which the chip lacks. */
  void requirePins(Panel panel, String origin) {
    Map<Integer, List<String>> byLine = new TreeMap<>();
    Frame unreachable = Frame.of(chip.abilities().unreachablePins().keySet());
    for (Pin pin : panel.pins().without(chip.abilities().pins()).without(unreachable).pins()) {
      byLine
          .computeIfAbsent(panel.lines().getOrDefault(pin, 1), line -> new ArrayList<>())
          .add(pin.toString());
    }
    List<Fault> faults = new ArrayList<>();
    byLine.forEach(
        (line, pins) -> faults.add(new Fault(line, model + " has no pin " + Words.list(pins))));
    if (!faults.isEmpty()) {
      throw Runner.refusal(origin, faults);
    }
  }

  /** Returns a heading and a line per transaction, for a start and for an update. */
  List<String> show(Frame frame) throws IOException {
    return show(frame, bus());
  }

  /** Like {@link #show(Frame)}, with a given description of where the chip is. */
  List<String> show(Frame frame, String place) throws IOException {
    List<String> lines = new ArrayList<>();
    Link link =
        new Link() {
          @Override
          public void write(byte[] bytes) {
            lines.add("  " + HEX.formatHex(bytes));
          }

          @Override
          public void setLine(int line, boolean high) {
            lines.add("  GPIO " + line + (high ? " high" : " low"));
          }
        };
    Frame unreachable = frame.without(chip.abilities().pins());
    if (!unreachable.isEmpty()) {
      lines.add("Warning: " + model + " cannot light " + unreachable + " with these options.");
    }
    ChipState wanted = ChipState.BLANK.withFrame(frame.without(unreachable));
    lines.add("Start-up of " + model + " (" + place + "), a transaction per line:");
    chip.initialize(link, wanted);
    chip.update(bytes -> {}, wanted, ChipState.BLANK);
    lines.add("Update from a blank glass:");
    if (fullUpdates) {
      chip.refresh(link, wanted);
    } else {
      chip.update(link, ChipState.BLANK, wanted);
    }
    return lines;
  }

  private String bus() {
    return switch (model.protocol()) {
      case I2C -> "I2C address 0x%02X".formatted(model.addresses().get(0));
      case SPI -> "SPI mode " + model.spiMode();
      case ADDRESSLESS_I2C -> "I2C, with the first byte as the address byte";
      default -> "lines " + String.join(", ", model.protocol().lineNames()) + ", low bit first";
    };
  }

  private static Options options(ChipModel model, Map<String, String> given) {
    List<String> known = Stream.concat(model.options().stream(), Stream.of(UPDATES)).toList();
    Map<String, String> options = new HashMap<>();
    given.forEach(
        (key, value) ->
            options.put(
                Words.match(key, known)
                    .orElseThrow(() -> new RefusedException(Words.unknown("option", key, known))),
                value));
    return Options.of(options);
  }
}
