package io.segmenta.layout.table;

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
final class Block {
  /** Neighbouring columns, and the COM line of each. */
  record Columns(int start, List<Integer> coms) {
    int end() {
      return start + coms.size();
    }
  }

  private static final Pattern PIN =
      Pattern.compile("(?:PIN|PAD|P|NO\\.?|#)?[ _-]?([0-9]{1,4})(?:[.,]0+)?");
  private static final Pattern SEG = Pattern.compile("(?:SEGMENT|SEG|S)[ ._-]?([0-9]{1,4})");
  private static final Pattern SEG_CAPTION =
      Pattern.compile("(\\w+ )?SEG(MENT)?( (PIN|LINE|NO\\.?|#))?");

  private final List<List<Entry>> rows;
  private final List<Entry> header;
  private final Columns columns;
  private final List<Integer> margin;
  private final OptionalInt segColumn;
  private final OptionalInt pinColumn;

  private Block(List<List<Entry>> rows, List<Entry> header, Columns columns, List<Integer> margin) {
    this.rows = rows;
    this.header = header;
    this.columns = columns;
    this.margin = margin;
    segColumn = fullest(this::countSegs);
    pinColumn = fullest(at -> segColumn.equals(OptionalInt.of(at)) ? 0 : count(at, PIN));
  }

  /** Makes a block of each group of columns. The columns before it number its pins. */
  static List<Block> sideBySide(List<List<Entry>> rows, List<Entry> header, List<Columns> groups) {
    List<Block> blocks = new ArrayList<>();
    int from = 0;
    for (Columns group : rows.isEmpty() ? List.<Columns>of() : groups) {
      IntStream before =
          IntStream.iterate(group.start() - 1, at -> at - 1).limit(group.start() - from);
      IntStream after = IntStream.range(group.end(), groups.size() == 1 ? rows.get(0).size() : 0);
      blocks.add(new Block(rows, header, group, IntStream.concat(before, after).boxed().toList()));
      from = group.end();
    }
    return blocks;
  }

  /** Returns the cells that name something on the glass. */
  Stream<Entry> labels() {
    return rows.stream().flatMap(row -> cells(row).stream()).filter(Block::isLabel);
  }

  List<GlassPin> pins(Findings findings) {
    List<GlassPin> pins = new ArrayList<>();
    boolean numbered = pinColumn.isPresent() || segColumn.isPresent();
    if (!header.isEmpty()) {
      checkMargin(header, findings);
    }
    for (List<Entry> row : rows) {
      Optional<Entry> pin = find(row, pinColumn, PIN);
      Optional<Entry> seg = find(row, segColumn, SEG).or(() -> find(row, segColumn, PIN));
      Optional<Entry> label = cells(row).stream().filter(Block::isLabel).findFirst();
      boolean common = isCommon(row);
      if (pin.isPresent() || seg.isPresent() || (!numbered && (label.isPresent() || common))) {
        Map<Integer, Entry> cells = new LinkedHashMap<>();
        columns.coms().forEach(com -> cells.put(com, cells(row).get(cells.size())));
        Entry name = pin.or(() -> seg).or(() -> label).orElse(Entry.ABSENT);
        pins.add(new GlassPin(name, number(pin), number(seg), common, cells));
        checkMargin(row, findings);
      } else if (label.isPresent() && !common && holdsWiring(row, !pins.isEmpty())) {
        findings.add(label.get(), "has no pin number");
      }
    }
    return pins;
  }

  // Other rows without a number are titles and notes.
  private boolean holdsWiring(List<Entry> row, boolean belowFirstPin) {
    return cells(row).stream().anyMatch(Label::isSegment)
        || (belowFirstPin
            && cells(row).stream().filter(Block::isLabel).count() > 1
            && cells(row).stream().noneMatch(cell -> cell.text().contains(" "))
            && margin.stream().allMatch(at -> row.get(at).isBlank()));
  }

  private void checkMargin(List<Entry> row, Findings findings) {
    for (int at : margin) {
      boolean beside = at == columns.start() - 1 || at >= columns.end();
      if (beside && Label.isSegment(row.get(at))) {
        findings.add(row.get(at), "belongs to no COM line");
      } else if (!numbersPins(at) && namesAnotherCom(row.get(at))) {
        findings.add(row.get(at), "is apart from the other COM lines; they must be neighbours");
      }
    }
  }

  private boolean namesAnotherCom(Entry cell) {
    return cell.com().stream().anyMatch(com -> !columns.coms().contains(com));
  }

  private boolean isCommon(List<Entry> row) {
    return cells(row).stream().anyMatch(Entry::isCom)
        || margin.stream().anyMatch(at -> row.get(at).isCom() && numbersPins(at));
  }

  private boolean numbersPins(int column) {
    return pinColumn.orElse(-1) == column || segColumn.orElse(-1) == column;
  }

  // Bare numbers under "SEG" are the glass's own pins if a COM line has one of them.
  private long countSegs(int column) {
    boolean captioned =
        !header.isEmpty() && SEG_CAPTION.matcher(header.get(column).text()).matches();
    boolean bare =
        captioned
            && rows.stream()
                .filter(row -> cells(row).stream().anyMatch(Entry::isCom))
                .noneMatch(row -> PIN.matcher(row.get(column).text()).matches());
    return count(column, SEG) + (bare ? count(column, PIN) : 0);
  }

  private long count(int column, Pattern pattern) {
    return rows.stream().filter(row -> pattern.matcher(row.get(column).text()).matches()).count();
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

  private List<Entry> cells(List<Entry> row) {
    return row.subList(columns.start(), columns.end());
  }

  private static boolean isLabel(Entry cell) {
    return !cell.isBlank() && !cell.isCom();
  }

  private static Optional<Entry> find(List<Entry> row, OptionalInt column, Pattern pattern) {
    return column.stream()
        .mapToObj(row::get)
        .filter(cell -> pattern.matcher(cell.text()).matches())
        .findFirst();
  }

  private static OptionalInt number(Optional<Entry> cell) {
    return cell.stream()
        .flatMap(entry -> Stream.of(PIN.matcher(entry.text()), SEG.matcher(entry.text())))
        .filter(Matcher::matches)
        .mapToInt(number -> Integer.parseInt(number.group(1)))
        .findFirst();
  }
}
