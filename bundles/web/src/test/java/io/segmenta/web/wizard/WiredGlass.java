package io.segmenta.web.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.layout.Bar;
import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.Panel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A wired glass, and a user who answers by looking at it. */
record WiredGlass(List<DigitRow> rows, Abilities chip, Map<Pin, Set<Part>> wires) {
  static Abilities chip(int segs, int coms) {
    return Abilities.builder(segs, coms).build();
  }

  /**
   * Returns digits that each fill a block of lines in the same random order.
   *
   * @param coms the height of a block
   * @param corner where the block of each digit starts
   * @param points the digits that have a point
   */
  static WiredGlass regular(
      DigitRow row,
      Abilities chip,
      int coms,
      IntFunction<Pin> corner,
      IntPredicate points,
      Random random) {
    List<String> slots = new ArrayList<>(row.kind().segments());
    slots.add("dp");
    Collections.shuffle(slots, random);
    Map<Pin, Set<Part>> wires = new LinkedHashMap<>();
    for (DigitPosition cell : row.cells()) {
      Pin start = corner.apply(cell.index());
      for (int slot = 0; slot < slots.size(); slot++) {
        if (!slots.get(slot).equals("dp") || points.test(cell.index())) {
          Pin pin = new Pin(start.seg() + slot / coms, start.com() + slot % coms);
          wires.put(pin, Set.of(cell.part(slots.get(slot))));
        }
      }
    }
    assertThat(chip.pins().contains(Frame.of(wires.keySet()))).isTrue();
    return new WiredGlass(List.of(row), chip, wires);
  }

  /** Returns digits, marks, icons and a bar on pins picked at random. */
  static WiredGlass scrambled(List<DigitRow> rows, Abilities chip, Random random) {
    List<Part> parts = new ArrayList<>();
    List<Part> extras = new ArrayList<>();
    for (DigitRow row : rows) {
      extras.add(new Part.OfField(row.name(), "minus"));
      extras.add(new Part.OfField(row.name(), "half-digit"));
      for (DigitPosition cell : row.cells()) {
        parts.addAll(cell.segments());
        extras.addAll(List.of(cell.part("dp"), cell.part("colon"), cell.part("colon")));
      }
    }
    extras.addAll(List.of(new Part.Symbol("bell"), new Part.Symbol("wifi")));
    extras.removeIf(part -> random.nextBoolean());
    IntStream.range(0, random.nextInt(4)).forEach(i -> parts.add(new Part.Level("battery", i)));
    parts.addAll(extras);
    List<Pin> pins = new ArrayList<>(chip.pins().pins());
    Collections.shuffle(pins, random);
    Map<Pin, Set<Part>> wires = new LinkedHashMap<>();
    for (int i = 0; i < Math.min(parts.size(), pins.size()); i++) {
      wires.put(pins.get(i), Set.of(parts.get(i)));
    }
    return new WiredGlass(rows, chip, wires);
  }

  void swap(Pin one, Pin other) {
    Set<Part> first = wires.getOrDefault(one, Set.of());
    wires.put(one, wires.getOrDefault(other, Set.of()));
    wires.put(other, first);
    wires.values().removeIf(Set::isEmpty);
  }

  Answer look(Question question) {
    assertThat(chip.pins().contains(question.lit())).as("only the chip's pins are lit").isTrue();
    Set<Part> seen = new HashSet<>();
    question.lit().pins().forEach(pin -> seen.addAll(wires.getOrDefault(pin, Set.of())));
    if (question instanceof Question.Confirm confirm) {
      return seen.equals(confirm.expected()) ? new Answer.Yes() : new Answer.No();
    }
    if (seen.isEmpty()) {
      return new Answer.No();
    }
    return question instanceof Question.Any ? new Answer.Yes() : new Answer.Parts(seen);
  }

  /**
   * Answers to the end, checks the panel against the wires, and returns the number of answers
   * before the closing check.
   */
  int map(Wizard wizard) {
    boolean closing = false;
    while (wizard.question().isPresent()) {
      closing = wizard.question().get() instanceof Question.Any any && any.closing();
      assertThat(wizard.answers()).isLessThan(2 * chip.pins().pins().size() + 20);
      wizard.answer(look(wizard.question().get()));
    }
    assertThat(wiresOf(wizard.panel("test"))).isEqualTo(wires);
    return wizard.answers() - (closing ? 1 : 0);
  }

  int map() {
    return map(new Wizard(rows, chip));
  }

  private static Map<Pin, Set<Part>> wiresOf(Panel panel) {
    Map<Pin, Set<Part>> wires = new HashMap<>();
    BiConsumer<Part, Frame> add =
        (part, pins) ->
            pins.pins().forEach(pin -> wires.computeIfAbsent(pin, p -> new HashSet<>()).add(part));
    panel.icons().forEach((name, icon) -> add.accept(new Part.Symbol(name), icon.pins()));
    for (Map.Entry<String, Bar> bar : panel.bars().entrySet()) {
      for (int i = 0; i < bar.getValue().levels().size(); i++) {
        add.accept(new Part.Level(bar.getKey(), i), bar.getValue().levels().get(i));
      }
    }
    for (String name : panel.fields().keySet()) {
      Field field = panel.fields().get(name);
      add.accept(new Part.OfField(name, "minus"), field.minus());
      add.accept(new Part.OfField(name, "half-digit"), field.halfDigit());
      for (int i = 0; i < field.digits().size(); i++) {
        Digit digit = field.digits().get(i);
        for (Map.Entry<String, Frame> segment : digit.segments().entrySet()) {
          add.accept(new Part.OfDigit(name, i, segment.getKey()), segment.getValue());
        }
        add.accept(new Part.OfDigit(name, i, "dp"), digit.dp());
        add.accept(new Part.OfDigit(name, i, "colon"), digit.colon());
      }
    }
    return wires;
  }
}
