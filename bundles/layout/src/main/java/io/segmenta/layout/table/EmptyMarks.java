package io.segmenta.layout.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Tells the marks by which a table says "nothing" from the same marks as symbols on the glass. A
 * plain dash is always nothing. Any other mark is nothing only if the table usually writes it for
 * an empty cell.
 */
final class EmptyMarks {
  private static final Pattern PLAIN = Pattern.compile("\"?-*\"?");
  private static final Pattern SURELY_NOTHING = Pattern.compile(PLAIN.pattern() + "|.*\\p{L}.*");

  /** A dash that its author took care to tell from those of empty cells. */
  private static final Pattern MINUS = Pattern.compile("\\\\-|−|\\(-\\)|\\[-]");

  /** Few glasses have the same symbol this often. */
  private static final int USUAL_COUNT = 3;

  private EmptyMarks() {}

  /** Returns the cells that light something. */
  static List<WiredCell> removeFrom(List<WiredCell> cells, TableFaults faults) {
    Map<String, Long> counts =
        cells.stream()
            .map(WiredCell::cell)
            .filter(TableCell::isBlank)
            .collect(Collectors.groupingBy(TableCell::written, Collectors.counting()));
    long plainBlanks = countPlainBlanks(cells);
    List<WiredCell> lit = new ArrayList<>();
    for (WiredCell wired : cells) {
      TableCell cell = wired.cell();
      boolean mayBeSymbol = !isSurelyNothing(cell);
      if (!cell.isBlank()) {
        lit.add(wired);
      } else if (mayBeSymbol
          && is(MINUS, cell)
          && counts.getOrDefault(cell.written(), 0L) < USUAL_COUNT) {
        lit.add(new WiredCell(cell.renamedTo("MINUS"), wired.pin()));
      } else if (mayBeSymbol && !isUsualBlank(cell, counts, plainBlanks)) {
        faults.addMisnamed(
            cell,
            "differs from the table's empty cells; write its name, or - if it lights nothing");
      }
    }
    return lit;
  }

  private static boolean isUsualBlank(TableCell mark, Map<String, Long> counts, long plainBlanks) {
    long count = counts.getOrDefault(mark.written(), 0L);
    if (count < USUAL_COUNT) {
      return 2 * count > counts.values().stream().mapToLong(Long::longValue).sum();
    }
    boolean anotherIsAsCommon =
        counts.entrySet().stream()
            .filter(other -> !other.getKey().equals(mark.written()) && other.getValue() >= count)
            .anyMatch(other -> !SURELY_NOTHING.matcher(other.getKey()).matches());
    // A glass of several fields may have more minus signs than empty cells.
    return !anotherIsAsCommon && (is(MINUS, mark) ? plainBlanks == 0 : plainBlanks < count);
  }

  /** Counts plain dashes, and empty cells on lines in use: an unused line may just be left out. */
  private static long countPlainBlanks(List<WiredCell> cells) {
    Set<Integer> used =
        cells.stream()
            .filter(wired -> !wired.cell().isBlank())
            .map(wired -> wired.pin().seg())
            .collect(Collectors.toSet());
    return cells.stream()
        .filter(wired -> wired.cell().isBlank() && is(PLAIN, wired.cell()))
        .filter(wired -> !wired.cell().written().isEmpty() || used.contains(wired.pin().seg()))
        .count();
  }

  /** Tells whether a mark stands out among the blank cells of one pin. */
  static boolean mayHoldSymbol(Collection<TableCell> blanks) {
    List<TableCell> marks = blanks.stream().filter(cell -> !isSurelyNothing(cell)).toList();
    return marks.size() == blanks.size()
        ? marks.size() == 1 && is(MINUS, marks.get(0))
        : !marks.isEmpty();
  }

  private static boolean isSurelyNothing(TableCell blank) {
    return blank.renamed() || is(SURELY_NOTHING, blank);
  }

  private static boolean is(Pattern mark, TableCell cell) {
    return mark.matcher(cell.written()).matches();
  }
}
