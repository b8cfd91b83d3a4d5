package io.segmenta.support.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Text in aligned columns, with control characters escaped. With no rows, it is empty. */
public final class Table {
  private final List<String> heading;
  private final List<List<String>> rows = new ArrayList<>();

  public Table(String... heading) {
    this.heading = List.of(heading);
  }

  public void row(String... cells) {
    if (rows.isEmpty() && !heading.isEmpty()) {
      rows.add(heading);
    }
    rows.add(Stream.of(cells).map(Words::oneLine).toList());
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length - 1; column++) {
        String cell = row.get(column);
        text.append(cell).append(" ".repeat(widths[column] - cell.length() + 2));
      }
      text.append(row.get(widths.length - 1)).append('\n');
    }
    return text.toString();
  }
}
