package io.segmenta.core.device;

import io.segmenta.core.bus.ButtonPort;
import io.segmenta.core.bus.KeyScan;
import io.segmenta.core.plan.Plan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A display's keys and buttons, with the port for the buttons' lines. The device's lock guards it.
 */
final class Keypad {
  private final String id;
  private final DeviceContext context;
  private final KeyEvents events;
  private List<KeyGroup> chipKeys = List.of();
  private @Nullable KeyGroup buttons;
  private @Nullable ButtonPort port;

  Keypad(String id, DeviceContext context, KeyEvents events) {
    this.id = id;
    this.context = context;
    this.events = events;
  }

  /** Lets go of the buttons' lines unless the plan keeps them. */
  CompletableFuture<?> releaseFor(Plan plan) {
    boolean kept =
        port != null
            && plan.buttonLines().filter(port.route()::equals).isPresent()
            && port.lines().equals(List.copyOf(plan.settings().buttons().values()));
    return kept ? CompletableFuture.completedFuture(true) : releaseButtons();
  }

  /** Starts to poll the buttons, and returns the scan of each chip that has keys in use. */
  List<Optional<KeyScan>> connect(Plan plan) {
    Map<String, Integer> lines = plan.settings().buttons();
    if (!lines.isEmpty() && plan.buttonLines().isPresent()) {
      Map<String, Integer> bits = new LinkedHashMap<>();
      lines.keySet().forEach(name -> bits.put(name, bits.size()));
      if (port == null) {
        port = context.buses().buttons(plan.buttonLines().get(), List.copyOf(lines.values()));
      }
      buttons = group(buttons, KeyGroup.Wiring.ofButtons(bits));
      port.scanKeys(buttons);
    }
    List<KeyGroup> groups = new ArrayList<>();
    for (int i = 0; i < plan.chips().size(); i++) {
      KeyGroup.Wiring wiring =
          KeyGroup.Wiring.ofChip(
              plan.chipKeys().get(i),
              plan.chips().get(i).encoder().flatMap(it -> it.abilities().keyScanTime()));
      groups.add(group(i < chipKeys.size() ? chipKeys.get(i) : null, wiring));
    }
    chipKeys.stream().skip(groups.size()).forEach(KeyGroup::close);
    chipKeys = groups;
    return groups.stream()
        .map(
            it ->
                it.wiring().bits().isEmpty() ? Optional.<KeyScan>empty() : Optional.<KeyScan>of(it))
        .toList();
  }

  boolean isHigh(int line) throws IOException {
    if (port == null || !port.lines().contains(line)) {
      throw new IOException("the gateway does not read it: see 'segmenta status'");
    }
    return port.isHigh(line);
  }

  CompletableFuture<?> release() {
    chipKeys.forEach(KeyGroup::close);
    return releaseButtons();
  }

  // A group that stays carries a press through an edit, or a swap of a plug-in.
  private KeyGroup group(@Nullable KeyGroup present, KeyGroup.Wiring wiring) {
    if (present != null && present.wiring().equals(wiring)) {
      return present;
    }
    if (present != null) {
      present.close();
    }
    return new KeyGroup(id, wiring, context, events);
  }

  private CompletableFuture<?> releaseButtons() {
    ButtonPort old = port;
    if (buttons != null) {
      buttons.close();
    }
    buttons = null;
    port = null;
    return old == null ? CompletableFuture.completedFuture(true) : old.stop();
  }
}
