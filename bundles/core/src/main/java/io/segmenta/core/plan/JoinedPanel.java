package io.segmenta.core.plan;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.Bar;
import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.Icon;
import io.segmenta.api.layout.Panel;
import io.segmenta.core.content.Content;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;

/** Joins the chips' panels into one. Parts with the same name, in any letter case, are merged. */
final class JoinedPanel {
  private JoinedPanel() {}

  /** Returns the display's panel, unless one of its chips' cannot be read. */
  static Optional<Panel> of(List<ChipPlan> chips) {
    if (chips.stream().anyMatch(chip -> chip.panel().isEmpty())) {
      return Optional.empty();
    }
    Panel joined = chips.get(0).panel().orElseThrow();
    for (ChipPlan chip : chips.subList(1, chips.size())) {
      joined = join(joined, chip.panel().orElseThrow(), chip.firstSeg());
    }
    return Optional.of(joined);
  }

  // Each 'place' is dropped, as it was meant for one glass alone.
  private static Panel join(Panel left, Panel right, int firstSeg) {
    if (right.equals(Content.NO_PANEL)) {
      return left;
    }
    return new Panel(
        left.name().isEmpty() ? right.name() : left.name(),
        join(left.fields(), right.fields(), firstSeg, JoinedPanel::shifted, JoinedPanel::join),
        join(
            left.icons(),
            right.icons(),
            firstSeg,
            (icon, segs) -> new Icon(icon.pins().shifted(segs), Optional.empty()),
            (one, other) -> new Icon(one.pins().with(other.pins()), Optional.empty())),
        join(
            left.bars(),
            right.bars(),
            firstSeg,
            (bar, segs) ->
                new Bar(
                    bar.levels().stream().map(it -> it.shifted(segs)).toList(), Optional.empty()),
            (one, other) -> new Bar(concat(one.levels(), other.levels()), Optional.empty())),
        Map.of());
  }

  private static <T> Map<String, T> join(
      Map<String, T> left,
      Map<String, T> right,
      int firstSeg,
      BiFunction<T, Integer, T> shifted,
      BinaryOperator<T> joined) {
    Map<String, T> all = new LinkedHashMap<>();
    left.forEach((name, part) -> all.put(name, shifted.apply(part, 0)));
    right.forEach(
        (name, part) ->
            all.merge(
                Words.match(name, left.keySet()).orElse(name),
                shifted.apply(part, firstSeg),
                joined));
    return all;
  }

  /** In mid-row, a minus sign or a half digit has no use, but a point before the digits has. */
  private static Field join(Field left, Field right) {
    if (left.digits().isEmpty()) {
      return right;
    }
    List<Digit> digits = concat(left.digits(), right.digits());
    int last = left.digits().size() - 1;
    Digit seam = digits.get(last);
    if (seam.dp().isEmpty()) {
      digits.set(last, new Digit(seam.segments(), right.leadingDp(), seam.colon()));
    }
    Map<String, List<String>> glyphs = new LinkedHashMap<>(left.glyphs());
    right.glyphs().forEach(glyphs::putIfAbsent);
    return new Field(
        digits, left.minus(), left.halfDigit(), left.leadingDp(), glyphs, Optional.empty());
  }

  private static Field shifted(Field field, int segs) {
    return new Field(
        field.digits().stream().map(digit -> shifted(digit, segs)).toList(),
        field.minus().shifted(segs),
        field.halfDigit().shifted(segs),
        field.leadingDp().shifted(segs),
        field.glyphs(),
        Optional.empty());
  }

  private static Digit shifted(Digit digit, int segs) {
    Map<String, Frame> segments = new LinkedHashMap<>();
    digit.segments().forEach((name, pins) -> segments.put(name, pins.shifted(segs)));
    return new Digit(segments, digit.dp().shifted(segs), digit.colon().shifted(segs));
  }

  private static <T> List<T> concat(List<T> left, List<T> right) {
    List<T> all = new ArrayList<>(left);
    all.addAll(right);
    return all;
  }
}
