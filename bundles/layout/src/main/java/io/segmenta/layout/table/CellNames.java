package io.segmenta.layout.table;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The option 'cell': other texts for cells, which are named by their text, or as in @C4. */
final class CellNames {
  private static final Pattern RENAMING = Pattern.compile("\\G(.{1,80}?)=([^=,]{0,80})(?:,|$)");
  private static final Pattern ADDRESS = Pattern.compile("(?i)@[A-Z]{1,3}[0-9]{1,6}");

  private record Renaming(String from, Predicate<TableCell> matches, String to) {
    boolean isByAddress() {
      return ADDRESS.matcher(from).matches();
    }
  }

  private final List<Renaming> renamings = new ArrayList<>();

  /** Reads a list such as {@code P3=2COL,@E9=3DP}, for the table of this text. */
  CellNames(String option, String table) {
    Matcher part = RENAMING.matcher(option);
    int end = 0;
    for (; part.find(); end = part.end()) {
      String from = part.group(1).strip();
      if (renamings.stream().anyMatch(earlier -> earlier.from.equals(from))) {
        throw new RefusedException("'cell' renames " + Words.quote(from) + " twice");
      }
      renamings.add(new Renaming(from, matcherOf(from, table), part.group(2).strip()));
    }
    if (end < option.length()) {
      throw new RefusedException(
          "for 'cell', " + Words.quote(option.substring(end)) + " is not written like P3=2COL");
    }
  }

  /** Renames a word whose column is not known yet. */
  TableCell renameByText(TableCell cell) {
    return renamed(cell, false);
  }

  /** A cell's address wins over its text. */
  TableCell rename(TableCell cell) {
    return renamed(renamed(cell, false), true);
  }

  /** Refuses a name that none of the table's cells has, since that is a typing error. */
  void requireAllIn(List<TableCell> cells) {
    for (Renaming renaming : renamings) {
      if (cells.stream().noneMatch(renaming.matches)) {
        throw new RefusedException(
            "'cell' renames %s, but the table has no such cell; give a cell's text, or its place as in @C4"
                .formatted(Words.quote(renaming.from)));
      }
    }
  }

  private TableCell renamed(TableCell cell, boolean byAddress) {
    for (Renaming renaming : renamings) {
      if (renaming.isByAddress() == byAddress && renaming.matches.test(cell)) {
        return cell.renamedTo(renaming.to);
      }
    }
    return cell;
  }

  // Letter case counts where the table has the very text, so that m can be told from M.
  private static Predicate<TableCell> matcherOf(String from, String table) {
    if (ADDRESS.matcher(from).matches()) {
      return cell -> cell.address().equalsIgnoreCase(from.substring(1));
    }
    String plain = Markup.plainCell(from);
    boolean exact =
        Pattern.compile("(?<![\\p{L}\\d])" + Pattern.quote(from) + "(?![\\p{L}\\d])")
            .matcher(table)
            .find();
    return cell ->
        !cell.written().isEmpty()
            && (!exact || cell.written().contains(from))
            && Markup.plainCell(cell.written()).equals(plain);
  }
}
