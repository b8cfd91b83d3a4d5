package io.segmenta.layout.table;

import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Turns the pin table of a glass into a panel. */
public final class PinTables {
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');

  private PinTables() {}

  /**
   * Imports a table.
   *
   * @throws FaultsException naming each cell that is ambiguous, and what is missing
   * @throws RefusedException if an option is unknown or wrong
   */
  public static Panel toPanel(String text, Map<String, String> given) {
    ImportOptions options = ImportOptions.of(given);
    CellNames names = new CellNames(options.cell(), text);
    List<Subtable> subtables = findSubtables(Markup.plainLines(text), names);
    List<TableCell> cells = subtables.stream().flatMap(Subtable::allCells).distinct().toList();
    names.requireAllIn(cells);
    TableFaults faults = new TableFaults(cells);
    List<GlassPin> pins = new ArrayList<>();
    for (Subtable subtable : subtables) {
      pins.addAll(subtable.pins(faults));
    }
    List<WiredCell> wiredCells = PinAssignment.connect(pins, options, faults);
    faults.throwIfAny();
    return new PanelBuilder(wiredCells, options, faults).panel();
  }

  // The separator and the orientation are those under which the most cells make sense.
  private static List<Subtable> findSubtables(String text, CellNames names) {
    List<Sheet> sheets = new ArrayList<>();
    for (char separator : SEPARATORS) {
      Sheet sheet = Sheet.split(text, separator, names);
      sheets.add(sheet);
      sheets.add(sheet.transposed());
    }
    List<Subtable> separated = likeliest(sheets);
    Sheet spacedSheet =
        Collections.max(
            SpacedTable.readings(text, names),
            Comparator.<Sheet>comparingLong(sheet -> segments(likeliest(List.of(sheet))))
                .thenComparingInt(sheet -> -unplacedLines(sheet).size()));
    List<Subtable> spaced = likeliest(List.of(spacedSheet));
    // A separator leaves no doubt about empty cells, so spaces must explain more to be preferred.
    if (!separated.isEmpty() && segments(separated) >= segments(spaced)) {
      return separated;
    }
    if (spaced.isEmpty()) {
      throw new FaultsException(
          1,
          "no pin table found: it needs a row or a column headed COM1, COM2 and so on,"
              + " and each of its rows on one line");
    }
    List<Integer> unplaced = unplacedLines(spacedSheet);
    if (!unplaced.isEmpty()) {
      throw new FaultsException(
          unplaced.get(0),
          "this row neither lines up with the table's heading nor has a word for each column;"
              + " write - in each empty cell, or put commas between the cells"
              + (unplaced.size() > 1 ? " (likewise " + (unplaced.size() - 1) + " more)" : ""));
    }
    return spaced;
  }

  private static List<Subtable> likeliest(List<Sheet> sheets) {
    for (Heading heading : Heading.values()) {
      List<Subtable> best =
          Collections.max(
              sheets.stream().map(heading::subtables).toList(),
              Comparator.comparingLong(PinTables::segments).thenComparingLong(PinTables::labels));
      if (labels(best) > 0) {
        return best;
      }
    }
    return List.of();
  }

  private static List<Integer> unplacedLines(Sheet sheet) {
    return sheet.rows().stream()
        .flatMap(List::stream)
        .filter(cell -> cell.text().equals(TableCell.UNPLACED))
        .map(TableCell::line)
        .sorted()
        .toList();
  }

  private static long segments(List<Subtable> subtables) {
    return subtables.stream().flatMap(Subtable::labels).filter(Label::isSegment).count();
  }

  private static long labels(List<Subtable> subtables) {
    return subtables.stream().flatMap(Subtable::labels).count();
  }
}
