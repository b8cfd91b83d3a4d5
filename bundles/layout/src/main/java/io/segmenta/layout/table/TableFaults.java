package io.segmenta.layout.table;

import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The faults of a table so far. One that recurs is said once, with the cells where it does. */
final class TableFaults {
  private static final int LISTED_CELLS = 3;
  private static final Pattern PARTICULARS = Pattern.compile("'.*' in cell [A-Z]+|[0-9]+");

  private record CellFault(TableCell cell, String cause, boolean misnamed) {}

  private final List<TableCell> table;
  private final List<Fault> withoutCell = new ArrayList<>();
  private final Map<String, List<CellFault>> byKind = new LinkedHashMap<>();

  TableFaults(List<TableCell> table) {
    this.table = table;
  }

  /** Notes a fault, in words that follow the cell's name. */
  void add(TableCell cell, String cause) {
    add(new CellFault(cell, cause, false));
  }

  private void add(CellFault fault) {
    byKind
        .computeIfAbsent(PARTICULARS.matcher(fault.cause).replaceAll(""), kind -> new ArrayList<>())
        .add(fault);
  }

  /** Notes a fault that another text in the cell would mend. */
  void addMisnamed(TableCell cell, String cause) {
    add(new CellFault(cell, cause, true));
  }

  /** Notes a fault for which no one cell can be blamed. */
  void addWithoutCell(int line, String cause) {
    withoutCell.add(new Fault(line, cause));
  }

  void throwIfAny() {
    if (!byKind.isEmpty() || !withoutCell.isEmpty()) {
      throw new FaultsException(
          Stream.concat(byKind.values().stream().map(this::fault), withoutCell.stream())
              .sorted(Comparator.comparingInt(Fault::line))
              .toList());
    }
  }

  private Fault fault(List<CellFault> alike) {
    CellFault first = alike.get(0);
    List<TableCell> others = alike.stream().map(CellFault::cell).distinct().skip(1).toList();
    String listed =
        others.stream()
            .limit(LISTED_CELLS)
            .map(TableCell::toString)
            .collect(Collectors.joining(", "));
    String more =
        others.size() > LISTED_CELLS ? " and " + (others.size() - LISTED_CELLS) + " more" : "";
    String likewise = others.isEmpty() ? "" : " (likewise " + listed + more + ")";
    String advice =
        first.misnamed() ? "; --cell " + optionKey(first.cell()) + "=NAME renames it" : "";
    return new Fault(first.cell().line(), first.cell() + " " + first.cause() + advice + likewise);
  }

  /** Returns the cell's text if no other has it and a shell leaves it alone, else its address. */
  private String optionKey(TableCell cell) {
    String written = cell.written();
    boolean unique =
        table.stream().filter(it -> it.written().equalsIgnoreCase(written)).count() == 1;
    return unique && written.matches("\\w{1,40}") ? written : "@" + cell.address();
  }
}
