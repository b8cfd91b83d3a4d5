package io.segmenta.layout;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Rendering;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Places text where most of its points and colons can be lit, and scrolls what is too long. */
final class TextLayout {
  /** One position of the text. Fewer missed marks are better, and then a smaller shift. */
  private record Placement(CellRow row, int misses, int shift) {
    boolean isBetterThan(@Nullable Placement other) {
      return other == null
          || misses < other.misses
          || (misses == other.misses && shift < other.shift);
    }
  }

  private final GlyphSet glyphSet;
  private final FieldFormat.Align align;
  private @Nullable Placement best;

  private TextLayout(GlyphSet glyphSet, FieldFormat.Align align) {
    this.glyphSet = glyphSet;
    this.align = align;
  }

  static Rendering render(GlyphSet glyphSet, FieldFormat format, String text) {
    boolean duration = format.type() == FieldFormat.Type.DURATION;
    FieldFormat.Align align =
        format.align().orElse(duration ? FieldFormat.Align.RIGHT : FieldFormat.Align.LEFT);
    List<Cell> cells = Cell.split(glyphSet, text);
    // Spaces at the ends are not worth a scroll or a lost colon.
    List<List<Cell>> spellings = new ArrayList<>(List.of(cells, trimmed(cells)));
    if (duration || format.type() == FieldFormat.Type.CLOCK) {
      spellings.add(trimmed(cells).stream().map(TextLayout::pointForColon).toList());
    }
    Placement placement = null;
    for (int i = 0; i < spellings.size() && (placement == null || placement.misses() > 0); i++) {
      Placement next = new TextLayout(glyphSet, align).set(spellings.get(i));
      if (next != null && (placement == null || next.misses() < placement.misses())) {
        placement = next;
      }
    }
    if (placement != null) {
      return placement.row().rendering();
    }
    boolean marks = duration && format.overflow() != FieldFormat.Overflow.SCROLL;
    return marks
        ? CellRow.overflow(glyphSet, text.startsWith("-")).rendering()
        : scroll(glyphSet, cells);
  }

  private static Cell pointForColon(Cell cell) {
    return cell.colon() ? new Cell(cell.character(), true, false) : cell;
  }

  /** Returns a pass that starts with the first cell on the first digit, and ends with the last. */
  static Rendering scroll(GlyphSet glyphSet, List<Cell> cells) {
    List<Frame> steps = new ArrayList<>(cells.size());
    for (int first = 0; first < cells.size(); first++) {
      steps.add(window(glyphSet, 0, cells.subList(first, cells.size())));
      if (first + 1 < cells.size() && needsDarkDigit(glyphSet, 0, cells.get(first))) {
        steps.add(window(glyphSet, 1, cells.subList(first + 1, cells.size())));
      }
    }
    return new Rendering(scrollText(glyphSet, cells), steps);
  }

  private @Nullable Placement set(List<Cell> cells) {
    if (!cells.isEmpty()
        && glyphSet.hasLeadingPoint()
        && cells.get(0).equals(Cell.DARK.marked('.'))) {
      consider(new LeadingSigns(false, false, true), 0, cells.subList(1, cells.size()), -1);
    }
    for (int offset = 0; offset + cells.size() <= glyphSet.width(); offset++) {
      consider(LeadingSigns.NONE, offset, cells, 0);
    }
    boolean minus = glyphSet.hasMinus() && !cells.isEmpty() && cells.get(0).equals(Cell.of('-'));
    List<Cell> rest = minus ? cells.subList(1, cells.size()) : cells;
    if (minus) {
      consider(LeadingSigns.MINUS, 0, rest, glyphSet.width() + 1);
    }
    if (!rest.isEmpty()) {
      considerLeadFor(rest.get(0), minus, rest.subList(1, rest.size()));
    }
    return best;
  }

  private void considerLeadFor(Cell first, boolean minus, List<Cell> rest) {
    boolean half = first.character() == '1' && glyphSet.hasHalfDigit();
    boolean lonePoint = first.character() == ' ' && first.point();
    if ((half || lonePoint) && !first.colon() && (!first.point() || glyphSet.hasLeadingPoint())) {
      consider(new LeadingSigns(minus, half, first.point()), 0, rest, 2 * glyphSet.width() + 2);
    }
  }

  // A placement that uses the leading signs cannot shift, so it is ranked by the penalty.
  private void consider(LeadingSigns lead, int offset, List<Cell> cells, int penalty) {
    List<Cell> laid = new ArrayList<>(glyphSet.width());
    int misses = 0;
    for (Cell cell : cells) {
      int position = offset + laid.size();
      if (position >= glyphSet.width()) {
        return;
      }
      misses += glyphSet.hasMarksFor(position, cell) ? 0 : 1;
      lay(glyphSet, position, cell, laid);
    }
    int free = glyphSet.width() - laid.size();
    if (offset <= free) {
      int shift = penalty != 0 ? penalty : Math.abs(offset - CellRow.offset(align, free));
      Placement placement = new Placement(new CellRow(glyphSet, lead, offset, laid), misses, shift);
      best = placement.isBetterThan(best) ? placement : best;
    }
  }

  private static Frame window(GlyphSet glyphSet, int offset, List<Cell> cells) {
    List<Cell> laid = new ArrayList<>(glyphSet.width() + 1);
    for (int i = 0; i < cells.size() && offset + laid.size() < glyphSet.width(); i++) {
      lay(glyphSet, offset + laid.size(), cells.get(i), laid);
    }
    return new CellRow(glyphSet, LeadingSigns.NONE, offset, laid).pins();
  }

  private static void lay(GlyphSet glyphSet, int position, Cell cell, List<Cell> laid) {
    Digit digit = glyphSet.digit(position);
    boolean point = cell.point() && !digit.dp().isEmpty();
    laid.add(new Cell(cell.character(), point, cell.colon() && !digit.colon().isEmpty()));
    if (needsDarkDigit(glyphSet, position, cell)) {
      laid.add(Cell.DARK);
    }
  }

  private static boolean needsDarkDigit(GlyphSet glyphSet, int position, Cell cell) {
    return cell.character() != ' ' && !glyphSet.hasMarksFor(position, cell);
  }

  private static String scrollText(GlyphSet glyphSet, List<Cell> cells) {
    boolean points = glyphSet.field().digits().stream().anyMatch(digit -> !digit.dp().isEmpty());
    boolean colons = glyphSet.field().digits().stream().anyMatch(digit -> !digit.colon().isEmpty());
    StringBuilder shown = new StringBuilder();
    for (Cell cell : cells) {
      shown.appendCodePoint(glyphSet.shown(0, cell.character()));
      shown.append(cell.point() && points ? "." : "").append(cell.colon() && colons ? ":" : "");
      boolean lost = (cell.point() && !points) || (cell.colon() && !colons);
      shown.append(lost && cell.character() != ' ' ? " " : "");
    }
    return shown.toString();
  }

  private static List<Cell> trimmed(List<Cell> cells) {
    int start = 0;
    int end = cells.size();
    while (start < end && cells.get(start).equals(Cell.DARK)) {
      start++;
    }
    while (end > start && cells.get(end - 1).equals(Cell.DARK)) {
      end--;
    }
    return cells.subList(start, end);
  }
}
