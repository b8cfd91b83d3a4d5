package io.segmenta.layout.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A word of a table whose cells are parted by spaces.
 *
 * @param start the screen column where it starts
 * @param end the screen column after it
 */
record SpacedWord(TableCell cell, int start, int end) {
  // The second column of a wide character. Cells lose it, as they do all format characters.
  private static final char FILLER = '\u200b';
  private static final Pattern PUNCTUATION = Pattern.compile("[|{}]|[,;](?=[\\s}]|$)");
  private static final Pattern WORD =
      Pattern.compile(
          "(?i)(?://.*|\"[^\"]{0,40}\"|(?:COM|BP|SEG|PIN) [0-9]{1,3}(?= |$)(?! +[0-9]+(?: |$))"
              + "|PIN (?:NO\\b\\.?|#)|[^ ]++)(?: \\([^()]{1,20}\\))?");

  /** Splits one line, in which a tab leads to the next multiple of this width. */
  static List<SpacedWord> split(String line, int number, int tabWidth, CellNames names) {
    Matcher word = WORD.matcher(PUNCTUATION.matcher(onScreen(line, tabWidth)).replaceAll(" "));
    List<SpacedWord> words = new ArrayList<>();
    while (word.find()) {
      TableCell cell = TableCell.read(word.group(), number, number, words.size());
      words.add(new SpacedWord(names.renameByText(cell), word.start(), word.end()));
    }
    return words;
  }

  /** Tells whether just one space parts this from the word before, as within a phrase. */
  boolean follows(SpacedWord before) {
    return start == before.end + 1;
  }

  /** Tells whether this is the comment that ends a line of code. */
  boolean isComment() {
    return cell.text().startsWith("//");
  }

  /** Returns the number of screen columns that this shares with another. */
  int overlap(SpacedWord other) {
    return Math.max(0, Math.min(end, other.end) - Math.max(start, other.start));
  }

  SpacedWord shifted(int columns) {
    return new SpacedWord(cell, start + columns, end + columns);
  }

  /** Returns the phrase of this and a later word. */
  SpacedWord join(SpacedWord later) {
    return new SpacedWord(cell.followedBy(later.cell), start, Math.max(end, later.end));
  }

  private static String onScreen(String line, int tabWidth) {
    StringBuilder screen = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '\t') {
        screen.append(" ".repeat(tabWidth - screen.length() % tabWidth));
      } else if (Character.isSpaceChar(c)) {
        screen.append(c == '\u3000' ? "  " : " ");
      } else if (Character.isIdeographic(c) || (c >= '！' && c <= '～')) {
        screen.append(c).append(FILLER);
      } else {
        screen.append(c);
      }
    }
    return screen.toString();
  }
}
