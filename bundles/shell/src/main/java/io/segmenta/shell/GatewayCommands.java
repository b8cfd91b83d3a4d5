package io.segmenta.shell;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.display.KeyPress;
import io.segmenta.api.display.Update;
import io.segmenta.api.driver.Abilities;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.api.sim.SimulatedChip;
import io.segmenta.api.sim.SimulatedFault;
import io.segmenta.api.sim.Simulator;
import io.segmenta.internal.display.DisplayChip;
import io.segmenta.internal.values.KeptValues;
import io.segmenta.support.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.felix.service.command.Descriptor;

/** The commands of the scope {@code segmenta}. Gogo calls them by reflection. */
public final class GatewayCommands {
  static final List<String> NAMES =
      List.of(
          "status",
          "displays",
          "drivers",
          "buses",
          "show",
          "test",
          "press",
          "fault",
          "key",
          "forget");

  private static final Map<String, SimulatedFault> FAULTS = faultsByWord();

  private final GatewayServices services;

  GatewayCommands(GatewayServices services) {
    this.services = services;
  }

  @Descriptor("everything that 'segmenta status' prints")
  public String status() {
    return StatusText.all(services, services.health());
  }

  @Descriptor("list the displays")
  public String displays() {
    return StatusText.displays(services.gateway());
  }

  @Descriptor("list the installed drivers")
  public String drivers() {
    return StatusText.drivers(services.gateway());
  }

  @Descriptor("list the physical buses in use")
  public String buses() {
    return StatusText.buses(services.gateway());
  }

  @Descriptor("show a value in a display's main field, or in the one named")
  public void show(@Descriptor("DISPLAY [FIELD] VALUE") String... words) {
    requireCount(words, 2, 3, "show DISPLAY [FIELD] VALUE");
    Display display = display(words[0]);
    if (words.length == 2) {
      display.show(words[1]);
    } else {
      display.apply(Update.builder().field(words[1], Value.text(words[2])).build());
    }
  }

  @Descriptor("cover a display with a test pattern, or end that")
  public void test(@Descriptor("DISPLAY all-on|all-off|off") String... words) {
    requireCount(words, 2, 2, "test DISPLAY all-on|all-off|off");
    display(words[0]).apply(services.gateway().commandGrammar().update("test", words[1]));
  }

  @Descriptor("trigger the action of a display's key, real or simulated")
  public void press(@Descriptor("DISPLAY KEY [hold]") String... words) {
    requireCount(words, 2, 3, "press DISPLAY KEY [hold]");
    KeyPress press =
        words.length == 2 ? KeyPress.PRESS : one("press", words[2], Map.of("hold", KeyPress.HOLD));
    display(words[0]).press(words[1], press);
  }

  @Descriptor("push a key of a simulated chip down, or let it go")
  public void key(@Descriptor("DISPLAY NUMBER down|up") String... words) {
    requireCount(words, 3, 3, "key DISPLAY NUMBER down|up");
    Description chip = chip(words[0]);
    int keys = chip.abilities().map(Abilities::keys).orElse(0);
    if (!words[1].matches("[0-9]{1,2}") || Integer.parseInt(words[1]) >= keys) {
      throw new RefusedException(
          "%s is not a key: this chip has %d, counted from 0"
              .formatted(Words.quote(words[1]), keys));
    }
    boolean down = one("movement", words[2], Map.of("down", true, "up", false));
    simulated(words[0], chip).setKey(Integer.parseInt(words[1]), down);
  }

  @Descriptor("inject a fault into a simulated chip")
  public void fault(
      @Descriptor("DISPLAY no-answer|cut-short|power-loss|flip-bits|hang|heal") String... words) {
    requireCount(words, 2, 2, "fault DISPLAY " + String.join("|", FAULTS.keySet()));
    SimulatedFault fault = one("fault", words[1], FAULTS);
    simulated(words[0], chip(words[0])).inject(fault);
  }

  @Descriptor("reset a kept value")
  public void forget(@Descriptor("NAME") String... words) {
    requireCount(words, 1, 1, "forget NAME");
    if (!(services.gateway() instanceof KeptValues kept)) {
      throw new RefusedException("this core keeps no values");
    }
    kept.startAnew(words[0]);
  }

  /** Finds the chip of {@code row/2}, or the first of {@code row}. */
  private Description chip(String name) {
    String[] parts = name.split("/", 2);
    List<DisplayChip> chips = DisplayChip.of(display(parts[0]));
    String number = parts.length == 1 ? "1" : parts[1];
    if (!number.matches("[1-9][0-9]?") || Integer.parseInt(number) > chips.size()) {
      throw new RefusedException(
          "%s is not a chip: this display has %d, counted from 1"
              .formatted(Words.quote(number), chips.size()));
    }
    return chips.get(Integer.parseInt(number) - 1).description();
  }

  private SimulatedChip simulated(String name, Description description) {
    return description
        .endpoint()
        .flatMap(at -> services.find(Simulator.class).flatMap(simulator -> simulator.chipAt(at)))
        .orElseThrow(
            () ->
                new RefusedException(
                    Words.oneLine(name) + " has no simulated chip: it is on " + description.bus()));
  }

  private Display display(String id) {
    Map<String, Display> running = new TreeMap<>();
    services.gateway().displays().forEach(display -> running.put(display.id(), display));
    return one("display", id, running);
  }

  private static <T> T one(String what, String word, Map<String, T> known) {
    return Words.match(word, known.keySet())
        .map(known::get)
        .orElseThrow(() -> new RefusedException(Words.unknown(what, word, known.keySet())));
  }

  private static Map<String, SimulatedFault> faultsByWord() {
    Map<String, SimulatedFault> faults = new LinkedHashMap<>();
    for (SimulatedFault fault : SimulatedFault.values()) {
      faults.put(fault.name().toLowerCase(Locale.ROOT).replace('_', '-'), fault);
    }
    return faults;
  }

  private static void requireCount(String[] words, int least, int most, String usage) {
    if (words.length < least || words.length > most) {
      throw new RefusedException("usage: " + usage);
    }
  }
}
