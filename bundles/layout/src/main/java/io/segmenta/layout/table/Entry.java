package io.segmenta.layout.table;

import io.segmenta.support.text.Words;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One cell of a table.
 *
 * @param text in capitals, without the spaces around it
 * @param line where it is in the file, from 1
 * @param row its row in a spreadsheet, from 1
 * @param column its column in a spreadsheet, from 0
 */
record Entry(String text, int line, int row, int column) {
  static final Entry ABSENT = new Entry("", 1, 1, 0);

  private static final Pattern NOTHING = Pattern.compile("[\\p{Pd}−─_*/\\\\ ]*|N/A");
  private static final Pattern NOT_CONNECTED = Pattern.compile("N[./]?C\\.?");
  private static final Pattern COM =
      Pattern.compile(
          "(?:COMMON|COM|BACKPLANE|BP) ?[#._-]? ?(?:([0-9]{1,2})|([A-H]))?(?: ?\\(.*\\))?");

  /** Tells whether the cell names nothing. */
  boolean isBlank() {
    return NOTHING.matcher(text).matches() || isNotConnected();
  }

  boolean isNotConnected() {
    return NOT_CONNECTED.matcher(text).matches();
  }

  boolean isCom() {
    return COM.matcher(text).matches();
  }

  /** Returns the number of the COM line that the cell names, where COM A is 1. */
  OptionalInt com() {
    Matcher com = COM.matcher(text);
    if (!com.matches() || (com.group(1) == null && com.group(2) == null)) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        com.group(1) != null ? Integer.parseInt(com.group(1)) : com.group(2).charAt(0) - 'A' + 1);
  }

  /** Returns the cell as a message names it, such as {@code '1A' in cell C4}. */
  @Override
  public String toString() {
    StringBuilder letters = new StringBuilder();
    for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
      letters.insert(0, (char) ('A' + rest % 26));
    }
    return Words.quote(text) + " in cell " + letters + row;
  }
}
