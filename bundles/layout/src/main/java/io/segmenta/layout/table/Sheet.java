package io.segmenta.layout.table;

import io.segmenta.api.input.FaultsException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table as a rectangle of cells, without its empty rows and columns. */
record Sheet(List<List<TableCell>> rows) {
  static final int MAX_SIDE = 1000;

  /** Splits text as spreadsheets do: a cell in quotes may hold separators and line ends. */
  static Sheet split(String text, char separator, CellNames names) {
    List<TableCell> entries = new ArrayList<>();
    int line = 1;
    int row = 1;
    int column = 0;
    for (int start = 0; start < text.length(); ) {
      int end = endOfCell(text, start, separator);
      String written = text.substring(start, end);
      TableCell cell = TableCell.read(unquoted(written), line, row, column);
      if (!cell.text().isEmpty()) {
        entries.add(cell);
      }
      line += (int) written.chars().filter(c -> c == '\n').count();
      column++;
      if (text.startsWith("\n", end)) {
        line++;
        row++;
        column = 0;
      }
      start = end + 1;
    }
    return of(entries, names);
  }

  int width() {
    return rows.isEmpty() ? 0 : rows.get(0).size();
  }

  List<TableCell> column(int column) {
    return rows.stream().map(row -> row.get(column)).toList();
  }

  Sheet transposed() {
    return new Sheet(IntStream.range(0, width()).mapToObj(this::column).toList());
  }

  static Sheet of(List<TableCell> entries, CellNames names) {
    int[] rowNumbers = entries.stream().mapToInt(TableCell::row).distinct().sorted().toArray();
    int[] columns = entries.stream().mapToInt(TableCell::column).distinct().sorted().toArray();
    if (rowNumbers.length > MAX_SIDE || columns.length > MAX_SIDE) {
      throw new FaultsException(1, "the table is larger than the limit of 1,000 rows or columns");
    }
    Map<Integer, Integer> lines = new HashMap<>();
    entries.forEach(entry -> lines.putIfAbsent(entry.row(), entry.line()));
    List<List<TableCell>> rows = new ArrayList<>();
    for (int row : rowNumbers) {
      int line = lines.getOrDefault(row, row);
      rows.add(
          IntStream.of(columns)
              .mapToObj(column -> new TableCell("", line, row, column))
              .collect(Collectors.toCollection(ArrayList::new)));
    }
    for (TableCell entry : entries) {
      rows.get(Arrays.binarySearch(rowNumbers, entry.row()))
          .set(Arrays.binarySearch(columns, entry.column()), entry);
    }
    rows.forEach(row -> row.replaceAll(names::rename));
    return new Sheet(rows);
  }

  private static int endOfCell(String text, int start, char separator) {
    int end = start;
    while (text.startsWith(" ", end)) {
      end++;
    }
    while (text.startsWith("\"", end) && text.indexOf('"', end + 1) >= 0) {
      end = text.indexOf('"', end + 1) + 1;
    }
    while (end < text.length() && text.charAt(end) != separator && text.charAt(end) != '\n') {
      end++;
    }
    return end;
  }

  private static String unquoted(String written) {
    String text = written.strip();
    if (text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
      text = text.substring(1, text.length() - 1).replace("\"\"", "\"");
    }
    return text.strip();
  }
}
