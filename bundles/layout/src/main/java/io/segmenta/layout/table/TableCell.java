package io.segmenta.layout.table;

import io.segmenta.support.text.Words;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One cell of a table.
 *
 * @param text in capitals, without the spaces around it
 * @param written as it stands in the file, without those spaces
 * @param renamed whether the text is one that the user gave it
 * @param line where it is in the file, from 1
 * @param row its row in a spreadsheet, from 1
 * @param column its column in a spreadsheet, from 0
 */
record TableCell(String text, String written, boolean renamed, int line, int row, int column) {
  static final TableCell ABSENT = new TableCell("", 1, 1, 0);

  /** The text that marks a line of a {@link SpacedTable} whose words fit no columns. */
  static final String UNPLACED = "unplaced";

  /** A pin of the glass, perhaps with the port that it is wired to. */
  static final Pattern PIN =
      Pattern.compile(
          "(?:PIN|PAD|P)? ?(?:NO\\.?|#)?[ _-]?([0-9]{1,4})(?:[.,]0+)?"
              + "(?:[ (/:-]{1,3}(?:P[A-Z]|GPIO)[0-9]{1,2}\\)?)?");

  /** One SEG line, perhaps among the other names of its pin, as in PA0/LCD_SEG2. */
  static final Pattern SEG =
      Pattern.compile(
          "(?!.{0,40}SEG.{1,40}SEG)(?:.{0,40}?[^A-Z0-9])??(?:LCD)?(?:SEGMENT|SEG|SG|FP|S)[ .\\[_-]?"
              + "([0-9]{1,4})(?:[^A-Z0-9].{0,40})?");

  private static final Pattern BARE_LINE = Pattern.compile("(?:PIN|SEG)? ?[0-9]{1,4}");
  private static final Pattern NOTHING =
      Pattern.compile("[\\p{Pd}−─_*/\\\\ ]*|N[./]A\\.?|NONE|NULL|UNUSED");
  private static final Pattern NOT_CONNECTED = Pattern.compile("N[./]?C\\.?");
  // What may stand beside a COM line's name: its pin's number, or the port that it is wired to.
  private static final String BESIDE =
      "(?:(?!COM|BP|S)[A-Z]{0,4}[0-9]{1,3}(?:\\.[0-9]{1,2})?|PIN|PAD|LCD|NO|SEGMENTS?|ON)";
  private static final String APART = "[ ()\\[\\]/:,.=#>_\\p{Pd}]{1,4}";
  private static final Pattern COM =
      Pattern.compile(
          "(?:%1$s%2$s){0,3}(?:LCD)?(?:COMMON|COM|BACKPLANE|BP) ?[#.\\[_-]? ?(?:([0-9]{1,2})|([A-H]))?"
                  .formatted(BESIDE, APART)
              + "(?: ?\\(.*\\)|(?:%2$s%1$s){0,3}[)\\]:]?)".formatted(BESIDE, APART));

  /** Makes a cell whose text needs no reading. */
  TableCell(String text, int line, int row, int column) {
    this(text, text, false, line, row, column);
  }

  static TableCell read(String written, int line, int row, int column) {
    String text = written.isEmpty() ? "" : Markup.plainCell(written);
    return new TableCell(text, written, false, line, row, column);
  }

  TableCell renamedTo(String other) {
    return new TableCell(Markup.plainCell(other), written, true, line, row, column);
  }

  /** Returns the phrase of this and a later word. */
  TableCell followedBy(TableCell later) {
    return new TableCell(
        text + " " + later.text, written + " " + later.written, renamed, line, row, column);
  }

  /** Tells whether the cell names nothing, unless {@link EmptyMarks} finds otherwise. */
  boolean isBlank() {
    return NOTHING.matcher(text).matches() || isNotConnected();
  }

  boolean isNotConnected() {
    return NOT_CONNECTED.matcher(text).matches();
  }

  boolean isCom() {
    return COM.matcher(text).matches();
  }

  /** Tells whether the cell may name a pin of the glass or a SEG line. Icons such as S1 do too. */
  boolean namesLine() {
    return PIN.matcher(text).matches() || SEG.matcher(text).matches();
  }

  /** Tells whether the cell names a pin or a SEG line, in a way that no label does. */
  boolean isBareLine() {
    return BARE_LINE.matcher(text).matches();
  }

  TableCell inColumn(int other) {
    return new TableCell(text, written, renamed, line, row, other);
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

  /** Returns the cell's place as a spreadsheet names it, such as C4. */
  String address() {
    StringBuilder letters = new StringBuilder();
    for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
      letters.insert(0, (char) ('A' + rest % 26));
    }
    return letters.toString() + row;
  }

  /** Returns the cell as a message names it, such as {@code '1A' in cell C4}. */
  @Override
  public String toString() {
    String shown = isBlank() && !renamed ? written : text;
    return (shown.isEmpty() ? "the empty cell " : Words.quote(shown) + " in cell ") + address();
  }
}
