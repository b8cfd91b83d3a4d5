package io.segmenta.layout.table;

import static io.segmenta.layout.table.TableCell.PIN;
import static io.segmenta.layout.table.TableCell.SEG;

import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A stretch of a table with a row for each pin of the glass and a column for each COM line. */
final class Subtable {
  /** Neighbouring columns, and the COM line of each. */
  record Columns(int start, List<Integer> coms) {
    int end() {
      return start + coms.size();
    }
  }

  private static final Pattern SEG_CAPTION = Pattern.compile("(?!.*COM).*\\bSEG(MENT)?S?\\b.*");
  private static final Pattern CHIP_CAPTION =
      Pattern.compile(".*\\b(MCU|CPU|I\\.?C|CHIP|DRIVER|CONTROLLER|(BU|HT|PC[AF]|STM|MSP)[0-9]).*");
  // Under a caption, SEG lines may go by their bare numbers, or by TI's L0, L1 and so on.
  private static final Pattern LINE = Pattern.compile("L([0-9]{1,3})");

  /** A second heading may give each COM line's bit, mask, pin or port. */
  private static final Pattern SUBHEADING =
      Pattern.compile("(D|B|BIT|PIN|GPIO|P[A-Z]|P[0-9]\\.|0X)? ?[0-9]{1,2}");

  private static final Pattern MENTIONS_SEG = Pattern.compile(".*SEG[ \\[_]?[0-9].*");

  private final List<List<TableCell>> rows;
  private final List<TableCell> header;
  private final Columns columns;
  private final List<Integer> margin;
  private final OptionalInt segColumn;
  private final OptionalInt pinColumn;

  private Subtable(
      List<List<TableCell>> rows, List<TableCell> header, Columns columns, List<Integer> margin) {
    this.rows = rows;
    this.header = header;
    this.columns = columns;
    this.margin = margin;
    OptionalInt chips = fullest(at -> isCaptioned(at, CHIP_CAPTION) ? countSegs(at) : 0);
    segColumn = chips.isPresent() ? chips : fullest(this::countSegs);
    pinColumn = fullest(at -> segColumn.equals(OptionalInt.of(at)) ? 0 : count(at, PIN));
  }

  /** Makes a subtable of each group of columns. The columns before it number its pins. */
  static List<Subtable> sideBySide(
      List<List<TableCell>> rows, List<TableCell> header, List<Columns> groups) {
    List<Subtable> subtables = new ArrayList<>();
    int from = 0;
    for (Columns group : rows.isEmpty() ? List.<Columns>of() : groups) {
      IntStream before =
          IntStream.iterate(group.start() - 1, at -> at - 1).limit(group.start() - from);
      IntStream after = IntStream.range(group.end(), groups.size() == 1 ? rows.get(0).size() : 0);
      subtables.add(
          new Subtable(rows, header, group, IntStream.concat(before, after).boxed().toList()));
      from = group.end();
    }
    return subtables;
  }

  /** Tells a COM pin's row, with the glass's and the chip's name for it, from a header. */
  static boolean pairsTwoComs(List<TableCell> row) {
    return row.stream().filter(TableCell::isCom).count() == 2
        && row.stream().anyMatch(cell -> PIN.matcher(cell.text()).matches());
  }

  Stream<TableCell> allCells() {
    return Stream.concat(header.stream(), rows.stream().flatMap(List::stream));
  }

  /** Returns the cells that name something on the glass. */
  Stream<TableCell> labels() {
    return rows.stream().flatMap(row -> cells(row).stream()).filter(Subtable::isLabel);
  }

  List<GlassPin> pins(TableFaults faults) {
    List<GlassPin> pins = new ArrayList<>();
    boolean numbered = pinColumn.isPresent() || segColumn.isPresent();
    if (!header.isEmpty()) {
      checkMargin(header, faults);
      checkForRepeatedCom(faults);
    }
    checkForSecondNumbering(faults);
    checkForOtherSegs(faults);
    for (List<TableCell> row : rows) {
      Optional<TableCell> pin = find(row, pinColumn, PIN);
      Optional<TableCell> seg =
          Stream.of(SEG, PIN, LINE)
              .flatMap(form -> find(row, segColumn, form).stream())
              .findFirst();
      Optional<TableCell> label = cells(row).stream().filter(Subtable::isLabel).findFirst();
      boolean common = isCommon(row);
      if (pin.isPresent() || seg.isPresent() || (!numbered && (label.isPresent() || common))) {
        OptionalInt chipCom =
            segColumn.stream().flatMap(at -> row.get(at).com().stream()).findAny();
        TableCell name = pin.or(() -> seg).or(() -> label).orElse(TableCell.ABSENT);
        pins.add(new GlassPin(name, number(pin), number(seg), chipCom, common, cellsByCom(row)));
        checkMargin(row, faults);
      } else if (label.isPresent() && !common && holdsWiring(row, !pins.isEmpty())) {
        faults.add(label.get(), "has no pin number");
      }
    }
    return pins;
  }

  // A COM pin's name may be merged across all its cells. It is then saved in the first, or in each.
  private Map<Integer, TableCell> cellsByCom(List<TableCell> row) {
    TableCell first = cells(row).get(0);
    int own = first.com().orElse(-1);
    boolean merged =
        columns.coms().contains(own)
            && cells(row).stream().allMatch(cell -> cell.isBlank() || cell.com().orElse(-1) == own);
    Map<Integer, TableCell> cells = new LinkedHashMap<>();
    for (int com : columns.coms()) {
      TableCell written = cells(row).get(cells.size());
      cells.put(com, !merged ? written : com == own ? first : TableCell.ABSENT);
    }
    return cells;
  }

  // A repeated heading starts a new subtable, which then has no column of pins before it.
  private void checkForRepeatedCom(TableFaults faults) {
    if (columns.start() > 0 && margin.isEmpty()) {
      faults.add(header.get(columns.start()), "repeats a COM line; correct its number");
    }
  }

  // Numbers that differ from the pins' may be the chip's SEG lines, or the pins of its package.
  private void checkForSecondNumbering(TableFaults faults) {
    if (pinColumn.isEmpty() || segColumn.isPresent()) {
      return;
    }
    List<String> pins = matches(pinColumn.getAsInt(), PIN);
    for (int at : margin) {
      List<String> other = matches(at, PIN);
      if (other.size() > 1 && 2 * other.size() > pins.size() && !other.equals(pins)) {
        faults.add(
            first(at, PIN),
            "starts a second numbering of the pins"
                + under(at)
                + "; head the chip's lines SEG, or remove one");
      }
    }
  }

  // To pass over the table's own SEG lines would put the glass on others, without a word.
  private void checkForOtherSegs(TableFaults faults) {
    for (int at : margin) {
      boolean settled =
          segColumn.isPresent()
              && (numbers(at).equals(numbers(segColumn.getAsInt()))
                  || (isCaptioned(segColumn.getAsInt(), CHIP_CAPTION)
                      && !isCaptioned(at, CHIP_CAPTION)));
      if (!settled && count(at, MENTIONS_SEG) > Math.max(1, rows.size() / 3)) {
        faults.add(
            first(at, MENTIONS_SEG),
            "leaves the chip's SEG line in doubt" + under(at) + "; give each pin just one");
      }
    }
  }

  private List<OptionalInt> numbers(int column) {
    return rows.stream()
        .filter(row -> cells(row).stream().anyMatch(Subtable::isLabel))
        .map(row -> number(Optional.of(row.get(column))))
        .toList();
  }

  private TableCell first(int column, Pattern pattern) {
    return rows.stream()
        .flatMap(row -> find(row, OptionalInt.of(column), pattern).stream())
        .findFirst()
        .orElseThrow();
  }

  private String under(int column) {
    return caption(column).isEmpty() ? "" : ", under " + Words.quote(caption(column));
  }

  private String caption(int column) {
    return header.isEmpty() ? "" : header.get(column).text();
  }

  private boolean isCaptioned(int column, Pattern pattern) {
    return pattern.matcher(caption(column)).matches();
  }

  // Other rows without a number are titles, notes, or a second heading.
  private boolean holdsWiring(List<TableCell> row, boolean belowFirstPin) {
    List<TableCell> cells = cells(row);
    if (!belowFirstPin && cells.stream().allMatch(it -> SUBHEADING.matcher(it.text()).matches())) {
      return false;
    }
    long labels = cells.stream().filter(Subtable::isLabel).count();
    boolean filled = cells.size() > 1 && cells.stream().noneMatch(cell -> cell.text().isEmpty());
    boolean words =
        cells.stream().noneMatch(cell -> cell.text().contains(" ") || cell.isBareLine());
    boolean uncaptioned = margin.stream().allMatch(at -> row.get(at).isBlank());
    return cells.stream().anyMatch(Label::isSegment)
        || (filled && labels < cells.size())
        || (words && (filled || (belowFirstPin && labels > 1 && uncaptioned)));
  }

  private void checkMargin(List<TableCell> row, TableFaults faults) {
    for (int at : margin) {
      boolean beside = at == columns.start() - 1 || at >= columns.end();
      if (beside && Label.isSegment(row.get(at))) {
        faults.add(row.get(at), "belongs to no COM line");
      } else if (!numbersPins(at) && namesAnotherCom(row.get(at))) {
        faults.add(row.get(at), "is apart from the other COM lines; they must be neighbours");
      }
    }
  }

  private boolean namesAnotherCom(TableCell cell) {
    return cell.com().stream().anyMatch(com -> !columns.coms().contains(com));
  }

  private boolean isCommon(List<TableCell> row) {
    return cells(row).stream().anyMatch(TableCell::isCom)
        || margin.stream().anyMatch(at -> row.get(at).isCom() && numbersPins(at));
  }

  private boolean numbersPins(int column) {
    return pinColumn.orElse(-1) == column || segColumn.orElse(-1) == column;
  }

  // Bare numbers under "SEG" are the glass's own pins if a COM line has one of them.
  private long countSegs(int column) {
    boolean captioned = isCaptioned(column, SEG_CAPTION);
    boolean bare =
        captioned
            && rows.stream()
                .filter(row -> cells(row).stream().anyMatch(TableCell::isCom))
                .noneMatch(row -> PIN.matcher(row.get(column).text()).matches());
    long lines = captioned || isCaptioned(column, CHIP_CAPTION) ? count(column, LINE) : 0;
    return count(column, SEG) + lines + (bare ? count(column, PIN) : 0);
  }

  private long count(int column, Pattern pattern) {
    return matches(column, pattern).size();
  }

  /** Returns the different texts of a column that have this pattern. */
  private List<String> matches(int column, Pattern pattern) {
    return rows.stream()
        .map(row -> row.get(column).text())
        .filter(pattern.asMatchPredicate())
        .distinct()
        .toList();
  }

  // A title or a note may hold a stray number, so a column must number a fair share of the rows.
  private OptionalInt fullest(IntToLongFunction count) {
    long most = rows.size() > 4 ? 1 : 0;
    OptionalInt fullest = OptionalInt.empty();
    for (int column : margin) {
      long numbers = count.applyAsLong(column);
      if (numbers > most) {
        most = numbers;
        fullest = OptionalInt.of(column);
      }
    }
    return fullest;
  }

  private List<TableCell> cells(List<TableCell> row) {
    return row.subList(columns.start(), columns.end());
  }

  private static boolean isLabel(TableCell cell) {
    return !cell.isBlank() && !cell.isCom();
  }

  private static Optional<TableCell> find(
      List<TableCell> row, OptionalInt column, Pattern pattern) {
    return column.stream()
        .mapToObj(row::get)
        .filter(cell -> pattern.matcher(cell.text()).matches())
        .findFirst();
  }

  private static OptionalInt number(Optional<TableCell> cell) {
    return cell.stream()
        .flatMap(entry -> Stream.of(PIN, SEG, LINE).map(form -> form.matcher(entry.text())))
        .filter(Matcher::matches)
        .mapToInt(number -> Integer.parseInt(number.group(1)))
        .findFirst();
  }
}
