package io.segmenta.layout.table;

import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.DigitKind;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.Icon;
import io.segmenta.api.layout.Panel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;

/** Sorts the cells of a table into digits, signs and icons, and makes the panel of them. */
final class PanelBuilder {
  private final ImportOptions options;
  private final TableFaults faults;
  private final List<WiredCell> wiredCells;
  private final DigitFaults digitFaults;
  private final NavigableMap<Integer, DraftDigit> digits = new TreeMap<>();
  private final List<LabelledCell> signs = new ArrayList<>();
  private final Set<WiredCell> icons = new HashSet<>();

  /** Takes every cell of the SEG lines, blank ones too. */
  PanelBuilder(List<WiredCell> table, ImportOptions options, TableFaults faults) {
    this.options = options;
    this.faults = faults;
    wiredCells = EmptyMarks.removeFrom(table, faults);
    digitFaults = new DigitFaults(table, digits.values(), faults);
  }

  Panel panel() {
    if (wiredCells.isEmpty()) {
      throw new FaultsException(1, "the table has no pin that lights anything");
    }
    sort(
        wiredCells.stream()
            .map(at -> new LabelledCell(at, Label.of(at.cell().text(), options.segments())))
            .toList());
    Map<String, DraftField> drafts = new LinkedHashMap<>();
    fieldDigits()
        .forEach((name, row) -> drafts.put(name, new DraftField(row, digitFaults, faults)));
    faults.throwIfAny();
    icons.addAll(new SignPlacer(List.copyOf(drafts.values()), options, faults).attach(signs));
    Map<String, Icon> named =
        TableIcons.name(wiredCells.stream().filter(icons::contains).toList(), faults);
    faults.throwIfAny();
    Map<String, Field> fields = new LinkedHashMap<>();
    drafts.forEach((name, draft) -> fields.put(name, draft.field()));
    Map<Pin, Integer> lines = new HashMap<>();
    wiredCells.forEach(wired -> lines.put(wired.pin(), wired.cell().line()));
    return new Panel(options.name(), fields, named, Map.of(), lines);
  }

  private void sort(List<LabelledCell> cells) {
    List<LabelledCell> segments =
        cells.stream().filter(cell -> cell.is(Label.Kind.SEGMENT)).toList();
    // The segments of a lone digit need no number.
    boolean lone =
        segments.size() >= DigitKind.SEVEN.segments().size()
            && segments.stream().allMatch(cell -> cell.label().number().isEmpty());
    Set<LabelledCell> reversed = Set.copyOf(ReversedLabels.icons(segments));
    for (LabelledCell cell : cells) {
      boolean ofDigit = (lone || cell.label().number().isPresent()) && !reversed.contains(cell);
      if (cell.is(Label.Kind.SEGMENT) && ofDigit) {
        digits.computeIfAbsent(cell.label().number().orElse(1), DraftDigit::new).add(cell);
      } else if (cell.is(Label.Kind.SEGMENT) || cell.is(Label.Kind.ICON)) {
        icons.add(cell.wired());
      } else {
        signs.add(cell);
      }
    }
    for (DraftDigit digit : List.copyOf(digits.values())) {
      digitFaults.checkForRepeats(digit);
      digit
          .takeLetterH()
          .ifPresent(
              point ->
                  signs.add(
                      new LabelledCell(
                          point,
                          new Label(Label.Kind.POINT_OR_ICON, OptionalInt.of(digit.number())))));
      icons.addAll(digit.takeStrays());
      if (digit.isEmpty()) {
        digits.remove(digit.number());
      }
    }
  }

  /** Returns the digits of each field, from left to right. */
  private Map<String, List<DraftDigit>> fieldDigits() {
    Map<String, List<Integer>> numbers = options.fields();
    if (numbers.isEmpty() && !digits.isEmpty()) {
      numbers = Map.of("main", List.copyOf(digits.keySet()));
      checkForGaps();
    }
    Map<Integer, DraftDigit> unused = new TreeMap<>(digits);
    Map<String, List<DraftDigit>> fields = new LinkedHashMap<>();
    numbers.forEach((name, row) -> fields.put(name, row(row, unused)));
    unused.values().forEach(digit -> faults.add(digit.cell(), "is of a digit that no field lists"));
    return fields;
  }

  private List<DraftDigit> row(List<Integer> numbers, Map<Integer, DraftDigit> unused) {
    List<DraftDigit> row = new ArrayList<>();
    for (int number : numbers) {
      DraftDigit digit = unused.remove(number);
      if (digit == null) {
        throw new RefusedException("'fields' lists digit " + number + ", which the table lacks");
      }
      row.add(digit);
    }
    // A half digit can only stand on the left.
    if (options.fromRight().orElse(row.get(row.size() - 1).isHalfDigit())) {
      Collections.reverse(row);
    }
    return row;
  }

  private void checkForGaps() {
    for (DraftDigit digit : digits.tailMap(digits.firstKey(), false).values()) {
      if (!digits.containsKey(digit.number() - 1)) {
        faults.addMisnamed(
            digit.cell(),
            "is of digit "
                + digit.number()
                + ", but there is no digit "
                + (digit.number() - 1)
                + "; if the glass has several rows, list them in the option 'fields'");
      }
    }
  }
}
