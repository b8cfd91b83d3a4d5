package io.segmenta.layout.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Tells the marks by which a table says "nothing" from the same marks as symbols on the glass. A
 * plain dash is always nothing. Any other mark is nothing only if it is the table's habit.
 */
final class EmptyMarks {
  private static final Pattern SURELY_NOTHING = Pattern.compile("\"?-*\"?|.*\\p{L}.*");

  /** A dash that its author took care to tell from those of empty cells. */
  private static final Pattern MINUS = Pattern.compile("\\\\-|−|\\(-\\)|\\[-]");

  /** No glass has the same symbol this often. */
  private static final int HABIT = 3;

  private EmptyMarks() {}

  /** Returns the cells that light something. */
  static List<WiredCell> removeFrom(List<WiredCell> cells, TableFaults faults) {
    List<TableCell> blanks =
        cells.stream().map(WiredCell::cell).filter(TableCell::isBlank).toList();
    Map<String, Long> counts =
        blanks.stream().collect(Collectors.groupingBy(TableCell::written, Collectors.counting()));
    List<WiredCell> lit = new ArrayList<>();
    for (WiredCell wired : cells) {
      TableCell cell = wired.cell();
      long count = counts.getOrDefault(cell.written(), 0L);
      boolean standsOut = count < HABIT && !isSurelyNothing(cell);
      if (!cell.isBlank()) {
        lit.add(wired);
      } else if (standsOut && is(MINUS, cell)) {
        lit.add(new WiredCell(cell.renamedTo("MINUS"), wired.pin()));
      } else if (standsOut && 2 * count <= blanks.size()) {
        faults.addMisnamed(
            cell,
            "differs from the table's empty cells; write its name, or - if it lights nothing");
      }
    }
    return lit;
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
