package io.segmenta.shell;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.display.Update;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.api.sim.SimulatedFault;
import io.segmenta.api.sim.Simulator;
import io.segmenta.support.protocol.Scalars;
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
      List.of("status", "displays", "drivers", "buses", "show", "test", "fault");

  private static final Map<String, SimulatedFault> FAULTS = faultsByWord();

  private final Services services;

  GatewayCommands(Services services) {
    this.services = services;
  }

  @Descriptor("everything that 'segmenta status' prints")
  public String status() {
    return StatusText.all(services);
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
    display(words[0]).apply(Update.builder().test(Scalars.test(words[1])).build());
  }

  @Descriptor("inject a fault into a simulated chip")
  public void fault(
      @Descriptor("DISPLAY no-answer|cut-short|power-loss|flip-bits|hang|heal") String... words) {
    requireCount(words, 2, 2, "fault DISPLAY " + String.join("|", FAULTS.keySet()));
    Display display = display(words[0]);
    SimulatedFault fault = one("fault", words[1], FAULTS);
    Description description = display.description();
    description
        .endpoint()
        .flatMap(at -> services.find(Simulator.class).flatMap(simulator -> simulator.chipAt(at)))
        .orElseThrow(
            () ->
                new RefusedException(
                    display.id() + " has no simulated chip: it is on " + description.bus()))
        .inject(fault);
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
