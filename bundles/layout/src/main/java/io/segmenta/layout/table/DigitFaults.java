package io.segmenta.layout.table;

import io.segmenta.api.glass.Pin;
import io.segmenta.api.layout.DigitKind;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what keeps a digit from being whole, and finds the cell at fault. */
final class DigitFaults {
  private final List<WiredCell> table;
  private final Collection<DraftDigit> digits;
  private final TableFaults faults;

  /** How far one digit's pin lies from another's. */
  private record Shift(int segs, int coms) {}

  /** Takes every cell of the SEG lines, blank ones too. */
  DigitFaults(List<WiredCell> table, Collection<DraftDigit> digits, TableFaults faults) {
    this.table = table;
    this.digits = digits;
    this.faults = faults;
  }

  void checkForRepeats(DraftDigit digit) {
    List<LabelledCell> repeats = digit.repeats();
    if (repeats.size() >= DigitKind.SEVEN.segments().size() - 1) {
      faults.add(
          repeats.get(0).cell(),
          "starts a second digit "
              + digit.number()
              + "; if the glass has several rows, renumber the second row's digits to follow the"
              + " first's, and list the rows in the option 'fields' (--fields top=1-2,bottom=3-4)");
      return;
    }
    for (LabelledCell repeat : repeats) {
      repeat.label().segments().stream()
          .flatMap(name -> digit.segment(name).stream())
          .findFirst()
          .ifPresent(first -> faults.addMisnamed(repeat.cell(), "repeats " + first.cell()));
    }
  }

  void checkWhole(DraftDigit digit) {
    Set<String> names = digit.segmentNames();
    DigitKind kind = StandardDigits.nearest(names);
    List<String> extra = names.stream().filter(name -> !kind.segments().contains(name)).toList();
    List<String> lacking = kind.segments().stream().filter(name -> !names.contains(name)).toList();
    String lacks = "digit " + digit.number() + ", which lacks " + capitals(lacking);
    if (!extra.isEmpty()) {
      reportExtra(digit, kind, digit.segment(extra.get(0)).orElseThrow().cell());
    } else if (lacking.size() > names.size()) {
      String sign =
          digit.isSign() ? "; only the leftmost digit can be a half digit or a minus" : "";
      faults.addMisnamed(digit.cell(), "is of " + lacks + sign);
    } else if (!lacking.isEmpty()) {
      Optional<TableCell> likely =
          whereOthersHave(lacking.get(0), digit).or(() -> onlyOtherCellBeside(digit));
      likely.ifPresentOrElse(
          cell -> faults.addMisnamed(cell, "may belong to " + lacks),
          () ->
              faults.addWithoutCell(
                  digit.cell().line(),
                  "the table has %s; --cell @PLACE=%d%s gives that name to a cell such as @C4"
                      .formatted(lacks, digit.number(), capitals(lacking.subList(0, 1)))));
    }
  }

  private void reportExtra(DraftDigit digit, DigitKind kind, TableCell cell) {
    String cause =
        "is of digit "
            + digit.number()
            + ", which has the segments "
            + capitals(digit.segmentNames());
    faults.addMisnamed(
        cell,
        kind == DigitKind.SEVEN
            ? cause + " in place of seven"
            : cause
                + "; in the option 'segments' (--segments), list the table's letters for "
                + String.join(",", kind.segments()));
  }

  /** Returns the cell where a segment would be, if another digit is wired as this one is. */
  private Optional<TableCell> whereOthersHave(String name, DraftDigit digit) {
    for (DraftDigit other : digits) {
      Optional<Pin> theirs = other.segment(name).map(WiredCell::pin);
      Optional<Shift> shift = usualShift(other, digit);
      if (theirs.isPresent() && shift.isPresent()) {
        return table.stream()
            .filter(wired -> between(theirs.get(), wired.pin()).equals(shift.get()))
            .map(WiredCell::cell)
            .findFirst();
      }
    }
    return Optional.empty();
  }

  /** Returns the shift that all of a digit's segments have from another's, but for one at most. */
  private static Optional<Shift> usualShift(DraftDigit from, DraftDigit to) {
    Map<Shift, Integer> counts = new HashMap<>();
    for (String name : to.segmentNames()) {
      Pin pin = to.segment(name).orElseThrow().pin();
      from.segment(name).ifPresent(it -> counts.merge(between(it.pin(), pin), 1, Integer::sum));
    }
    return counts.entrySet().stream()
        .filter(count -> count.getValue() >= to.segmentNames().size() - 1)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static Shift between(Pin from, Pin to) {
    return new Shift(to.seg() - from.seg(), to.com() - from.com());
  }

  /** Returns the one cell on the digit's SEG lines that could be a misspelt segment of it. */
  private Optional<TableCell> onlyOtherCellBeside(DraftDigit digit) {
    Set<Integer> segs =
        digit.segmentNames().stream()
            .map(name -> digit.segment(name).orElseThrow().pin().seg())
            .collect(Collectors.toSet());
    List<TableCell> others =
        table.stream()
            .filter(wired -> segs.contains(wired.pin().seg()))
            .filter(wired -> digits.stream().noneMatch(any -> any.has(wired)))
            .map(WiredCell::cell)
            .filter(cell -> !Label.of(cell.text(), Map.of()).isSign())
            .toList();
    List<TableCell> numbered =
        others.stream().filter(cell -> cell.text().contains("" + digit.number())).toList();
    return Stream.of(others, numbered)
        .filter(it -> it.size() == 1)
        .map(it -> it.get(0))
        .findFirst();
  }

  private static String capitals(Collection<String> names) {
    return String.join(", ", names).toUpperCase(Locale.ROOT);
  }
}
