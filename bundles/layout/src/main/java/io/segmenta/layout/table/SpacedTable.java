package io.segmenta.layout.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a table whose cells are parted by spaces, as in a comment or a copy from a PDF. It finds
 * each heading and the lines below it; {@link SpacedRows} puts their words into columns.
 */
final class SpacedTable {
  private static final Pattern SENTENCE =
      Pattern.compile("\\b(?:\\p{Ll}{2,20}[,:]? ){2}\\p{Ll}{2}");
  // A row's COM line stands among its first words, after a pin's number or name at most.
  private static final int MAX_MARGIN = 4;
  // Wider or longer text is a file of something else, and would take long to search.
  private static final int MAX_LINE = 4000;

  private final List<List<SpacedWord>> lines = new ArrayList<>();

  private SpacedTable(String text, int tabWidth, CellNames names) {
    for (String line : text.lines().toList()) {
      List<SpacedWord> words =
          line.length() > MAX_LINE
              ? List.of()
              : SpacedWord.split(line, lines.size() + 1, tabWidth, names);
      boolean prose =
          SENTENCE.matcher(line).find()
              && count(words, Label::isSegment) < 2
              && words.stream().findFirst().filter(word -> word.cell().namesLine()).isEmpty();
      lines.add(prose || words.size() > Sheet.MAX_SIDE / 2 ? List.of() : words);
    }
  }

  /**
   * Returns each way to read the text: with either usual tab width, and COM lines across or down.
   */
  static List<Sheet> readings(String text, CellNames names) {
    List<Sheet> sheets = new ArrayList<>();
    for (int tabWidth : text.contains("\t") ? List.of(8, 4) : List.of(8)) {
      SpacedTable table = new SpacedTable(text, tabWidth, names);
      sheets.add(Sheet.of(table.comsAcross(), names));
      sheets.add(Sheet.of(table.comsDown(), names).transposed());
    }
    return sheets;
  }

  private List<TableCell> comsAcross() {
    List<TableCell> entries = new ArrayList<>();
    for (List<List<SpacedWord>> part : parts(starts(at -> headsColumns(lines.get(at))))) {
      List<SpacedWord> heading = phrases(part.get(0));
      boolean isStatic = count(heading, TableCell::isCom) < 2;
      int first = isStatic ? 0 : indexOf(heading, TableCell::isCom);
      entries.addAll(new SpacedRows(heading, first, part.subList(1, part.size())).entries());
    }
    return entries;
  }

  private List<TableCell> comsDown() {
    int lastRow = starts(at -> isComRow(lines.get(at))).stream().reduce(0, Math::max);
    // Pins may be numbered in several lines, and also below the table.
    List<Integer> starts =
        starts(
            at ->
                at < lastRow
                    && numbersPins(lines.get(at))
                    && (at == 0 || !numbersPins(lines.get(at - 1))));
    List<TableCell> entries = new ArrayList<>();
    for (List<List<SpacedWord>> part : parts(starts.isEmpty() ? List.of(0) : starts)) {
      List<List<SpacedWord>> headings =
          part.stream()
              .filter(starts.isEmpty() ? SpacedTable::isComRow : SpacedTable::numbersPins)
              .toList();
      if (!headings.isEmpty()) {
        List<SpacedWord> heading = Collections.max(headings, Comparator.comparingInt(List::size));
        int first =
            starts.isEmpty()
                ? indexOf(heading, TableCell::isCom) + 1
                : indexOf(heading, TableCell::namesLine);
        List<List<SpacedWord>> rows = new ArrayList<>(part);
        rows.remove(heading);
        if (first < heading.size()) {
          entries.addAll(new SpacedRows(heading, first, rows).entries());
        }
      }
    }
    return entries;
  }

  private List<Integer> starts(Predicate<Integer> test) {
    return IntStream.range(0, lines.size()).boxed().filter(test).toList();
  }

  private List<List<List<SpacedWord>>> parts(List<Integer> starts) {
    return IntStream.range(0, starts.size())
        .mapToObj(
            i ->
                lines.subList(
                    starts.get(i), i + 1 < starts.size() ? starts.get(i + 1) : lines.size()))
        .toList();
  }

  private static boolean headsColumns(List<SpacedWord> line) {
    List<TableCell> cells = phrases(line).stream().map(SpacedWord::cell).toList();
    return count(line, Label::isSegment) == 0 && Heading.isHeader(cells);
  }

  private static boolean numbersPins(List<SpacedWord> line) {
    long pins = count(line, TableCell::namesLine);
    return pins > 1
        && 2 * pins > line.size()
        && count(line, TableCell::isCom) != 1
        && !line.get(0).cell().isCom()
        && count(line, Label::isSegment) == 0;
  }

  private static boolean isComRow(List<SpacedWord> line) {
    return !numbersPins(line)
        && line.stream().limit(MAX_MARGIN).anyMatch(word -> word.cell().isCom());
  }

  /**
   * Joins the words of a heading's cells, such as "LCD pin" or "5 - COM1", where gaps part them.
   */
  private static List<SpacedWord> phrases(List<SpacedWord> line) {
    boolean padded = SpacedRows.isPadded(line);
    List<SpacedWord> phrases = new ArrayList<>();
    for (SpacedWord word : line) {
      SpacedWord before = phrases.isEmpty() ? null : phrases.get(phrases.size() - 1);
      boolean joined =
          before != null
              && padded
              && word.follows(before)
              && !before.cell().isCom()
              && (!word.cell().isCom() || before.cell().text().matches("(.* )?(ON|-)"));
      if (joined) {
        phrases.add(phrases.remove(phrases.size() - 1).join(word));
      } else {
        phrases.add(word);
      }
    }
    return phrases;
  }

  private static int indexOf(List<SpacedWord> line, Predicate<TableCell> test) {
    return (int) line.stream().map(SpacedWord::cell).takeWhile(test.negate()).count();
  }

  private static long count(List<SpacedWord> line, Predicate<TableCell> test) {
    return line.stream().map(SpacedWord::cell).filter(test).count();
  }
}
