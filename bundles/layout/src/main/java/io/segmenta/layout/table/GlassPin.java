package io.segmenta.layout.table;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * One pin of the glass, as its table describes it.
 *
 * @param name the cell by which messages point to it
 * @param number its number on the glass
 * @param seg the SEG line that the table gives it
 * @param chipCom the chip's COM line that the table gives it
 * @param common whether it is a COM line's own pin
 * @param cells its cells, by the table's number for each COM line
 */
record GlassPin(
    TableCell name,
    OptionalInt number,
    OptionalInt seg,
    OptionalInt chipCom,
    boolean common,
    Map<Integer, TableCell> cells) {
  List<Integer> comsWhere(Predicate<TableCell> test) {
    return cells.keySet().stream().filter(com -> test.test(cells.get(com))).toList();
  }

  boolean isUnused() {
    return isBlank() && !EmptyMarks.mayHoldSymbol(cells.values());
  }

  boolean isNotConnected() {
    return isBlank() && cells.values().stream().anyMatch(TableCell::isNotConnected);
  }

  private boolean isBlank() {
    return cells.values().stream().allMatch(TableCell::isBlank);
  }
}
