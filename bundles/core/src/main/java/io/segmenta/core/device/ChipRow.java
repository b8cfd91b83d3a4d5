package io.segmenta.core.device;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.layout.Panel;
import io.segmenta.core.bus.ChipPort;
import io.segmenta.core.bus.KeyScan;
import io.segmenta.core.content.Look;
import io.segmenta.core.plan.ChipPlan;
import io.segmenta.core.plan.Plan;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.settings.Entries;
import io.segmenta.core.time.Time;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A display's chips from the left, which share each look. The device's lock guards it. */
final class ChipRow {
  private final DeviceContext context;
  private final ChipPort.Events events;
  private final List<ChipOutput> outputs = new ArrayList<>();
  private Plan plan;
  private List<Abilities> ofEach = List.of();
  private Optional<Abilities> ofAll = Optional.empty();

  ChipRow(Plan plan, DeviceContext context, ChipPort.Events events) {
    this.plan = plan;
    this.context = context;
    this.events = events;
    resize();
  }

  List<ChipOutput> outputs() {
    return outputs;
  }

  /** Returns the pins of all chips in the display's numbers, once each has a driver. */
  Optional<Abilities> abilities() {
    return ofAll;
  }

  /** Lets go of what the next plan does not keep. */
  CompletableFuture<?> releaseFor(Plan next) {
    CompletableFuture<?>[] released = new CompletableFuture<?>[outputs.size()];
    for (int i = 0; i < outputs.size(); i++) {
      ChipOutput output = outputs.get(i);
      if (i < next.chips().size()) {
        released[i] =
            output.releaseFor(next.chips().get(i), plan.chips().get(i).settings().hardware());
      } else {
        output.blank();
        released[i] = output.release();
      }
    }
    return CompletableFuture.allOf(released);
  }

  void adopt(Plan next) {
    plan = next;
    resize();
  }

  /** Connects as the plan says, given the scan of each chip that has keys in use. */
  void connect(List<Optional<KeyScan>> keys) {
    for (int i = 0; i < outputs.size(); i++) {
      outputs.get(i).connect(plan.chips().get(i), plan.isFaulty(i), keys.get(i).orElse(null));
    }
    // With no panel there will be no look, so the sound chips would keep their half of an old one.
    if (plan.panel().isEmpty() && IntStream.range(0, outputs.size()).anyMatch(plan::isFaulty)) {
      outputs.forEach(ChipOutput::blank);
    }
    List<Abilities> now =
        outputs.stream().flatMap(it -> it.encoder().map(Encoder::abilities).stream()).toList();
    // Descriptions are compared, and abilities only by identity.
    if (!now.equals(ofEach) || ofAll.isPresent() != (now.size() == outputs.size())) {
      ofEach = now;
      ofAll = now.size() == outputs.size() ? Optional.of(join(now)) : Optional.empty();
    }
  }

  CompletableFuture<?> release() {
    return CompletableFuture.allOf(
        outputs.stream().map(ChipOutput::release).toArray(CompletableFuture<?>[]::new));
  }

  /** Gives each chip its share of a look. Its port sends nothing if that has not changed. */
  Device.Shown show(Look look, long now, boolean still) {
    if (outputs.size() == 1) {
      return outputs.get(0).show(look, now, still, true);
    }
    // No chip may blink by a clock of its own, which would soon be out of step.
    return together(
        i -> {
          ChipPlan chip = plan.chips().get(i);
          return outputs.get(i).show(look.part(chip.firstSeg(), chip.segs()), now, still, false);
        });
  }

  /** Gives one chip a look in its own SEG numbers, and darkens the others. */
  Device.Shown showAlone(int chip, Look look, long now) {
    return together(i -> outputs.get(i).show(i == chip ? look : Look.BARE, now, false, true));
  }

  /**
   * Returns the places of the fields and bars of which a chip that cannot be written has a part and
   * another chip the rest, each with the reason.
   */
  Map<String, String> brokenParts() {
    Map<String, String> broken = new HashMap<>();
    for (int i = 0; outputs.size() > 1 && i < outputs.size(); i++) {
      if (plan.problem(i).isPresent() || outputs.get(i).failure().isPresent()) {
        String reason = "chip " + (i + 1) + " has a part of it, and is offline";
        shared(i, Panel::fields).forEach(name -> broken.putIfAbsent(Entries.FIELDS + name, reason));
        shared(i, Panel::bars).forEach(name -> broken.putIfAbsent(Entries.BARS + name, reason));
      }
    }
    return broken;
  }

  private List<String> shared(int chip, Function<Panel, Map<String, ?>> parts) {
    Function<Optional<Panel>, Set<String>> names =
        it -> it.map(parts).map(Map::keySet).orElse(Set.of());
    return names.apply(plan.panel()).stream()
        .filter(name -> Words.match(name, names.apply(plan.chips().get(chip).panel())).isPresent())
        .filter(
            name ->
                plan.chips().stream()
                        .filter(it -> Words.match(name, names.apply(it.panel())).isPresent())
                        .count()
                    > 1)
        .toList();
  }

  private Device.Shown together(IntFunction<Device.Shown> show) {
    Picture all = Picture.DARK;
    long next = Time.NEVER;
    for (int i = 0; i < outputs.size(); i++) {
      Device.Shown shown = show.apply(i);
      all = all.beside(shown.picture(), plan.chips().get(i).firstSeg());
      next = Math.min(next, shown.nextChange());
    }
    return new Device.Shown(all, next);
  }

  private void resize() {
    while (outputs.size() > plan.chips().size()) {
      outputs.remove(outputs.size() - 1);
    }
    while (outputs.size() < plan.chips().size()) {
      // No display's id has a slash.
      String name = plan.settings().id() + (outputs.isEmpty() ? "" : "/" + (outputs.size() + 1));
      outputs.add(new ChipOutput(name, context, events));
    }
  }

  /** The row has a contrast if any chip has one. */
  private Abilities join(List<Abilities> chips) {
    Abilities first = chips.get(0);
    if (chips.size() == 1) {
      return first;
    }
    Frame pins = Frame.EMPTY;
    int coms = 0;
    int levels = 0;
    for (int i = 0; i < chips.size(); i++) {
      pins = pins.with(chips.get(i).pins().shifted(plan.chips().get(i).firstSeg()));
      coms = Math.max(coms, chips.get(i).coms());
      levels = Math.max(levels, chips.get(i).contrastLevels());
    }
    Abilities.Builder row = Abilities.builder(Math.min(plan.segs(), Plan.MOST_SEGS), coms);
    row.onlyPins(pins).noContrast(first.whyNoContrast()).contrast(levels);
    return (first.drivesLeds() ? row.leds() : row).build();
  }
}
