package io.segmenta.support.edit;

import java.util.regex.Pattern;

/** The lines of a text that ends with a line feed. All positions are character offsets. */
public record Lines(String text) {
  private static final Pattern DISABLED_SETTING = Pattern.compile("#+ *(- )?[a-z][\\w-]*:( .*)?");

  public static Lines of(String text) {
    return new Lines(text.isEmpty() || text.endsWith("\n") ? text : text + "\n");
  }

  int start(int at) {
    return text.lastIndexOf('\n', at - 1) + 1;
  }

  /** Returns the start of the next line. */
  int next(int at) {
    return text.indexOf('\n', at) + 1;
  }

  public int column(int at) {
    return at - start(at);
  }

  /** Returns the number of the line, from 1. */
  public int number(int at) {
    return 1 + (int) text.chars().limit(at).filter(c -> c == '\n').count();
  }

  boolean isFirstOnItsLine(int at) {
    return text.substring(start(at), at).isBlank();
  }

  /** Returns the start of the next line, past the comments that are indented beyond a column. */
  public int nextPastComments(int at, int column) {
    int end = next(at);
    for (int start = end; start < text.length(); start = next(start)) {
      String line = text.substring(start, next(start));
      if (line.strip().startsWith("#") && line.indexOf('#') > column) {
        end = next(start);
      } else if (!line.isBlank()) {
        break;
      }
    }
    return end;
  }

  /**
   * Returns where an entry's lines start, with the comments directly above it. A setting that is
   * commented out does not count as such a comment.
   */
  int startWithComments(int at) {
    int start = start(at);
    while (start > 0) {
      String line = text.substring(start(start - 1), start);
      if (!line.strip().startsWith("#")
          || line.indexOf('#') > column(at)
          || DISABLED_SETTING.matcher(line.strip()).matches()) {
        break;
      }
      start -= line.length();
    }
    return start;
  }

  /** Removes whole lines, and one of the two blank lines around them. */
  String removeLines(int from, int to) {
    boolean betweenBlankLines = text.startsWith("\n\n", from - 2) && text.startsWith("\n", to);
    return replace(from, betweenBlankLines ? to + 1 : to, "");
  }

  /** Returns where the dash before a list's item is. */
  int dash(int item) {
    int dash = text.lastIndexOf('-', item - 1);
    while (text.substring(start(dash), dash).contains("#")) {
      dash = text.lastIndexOf('-', dash - 1);
    }
    return dash;
  }

  /** Swaps two ranges. The first must end before the second starts. */
  String swap(int start, int end, int otherStart, int otherEnd) {
    return replace(
        start,
        otherEnd,
        text.substring(otherStart, otherEnd)
            + text.substring(end, otherStart)
            + text.substring(start, end));
  }

  String replace(int from, int to, String with) {
    return text.substring(0, from) + with + text.substring(to);
  }
}
