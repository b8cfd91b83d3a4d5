package io.segmenta.layout;

import io.segmenta.api.input.Limits;
import io.segmenta.api.layout.DigitKind;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Rendering;
import io.segmenta.support.number.Numeral;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sets one number. It tries ever shorter spellings, giving up leading zeros, then decimals, then
 * the text around it, and takes the first that the glass can show in full.
 */
final class NumberLayout {
  private record Affixes(List<Cell> prefix, List<Cell> suffix) {
    static final Affixes NONE = new Affixes(List.of(), List.of());
  }

  private final GlyphSet glyphSet;
  private final FieldFormat format;
  private final Numeral numeral;
  private final String suffix;
  private final BigDecimal value;
  private final int decimals;
  private final int fewestDecimals;
  private final boolean asWritten;

  NumberLayout(GlyphSet glyphSet, FieldFormat format, Numeral numeral, String suffix) {
    this.glyphSet = glyphSet;
    this.format = format;
    this.numeral = numeral;
    this.suffix = suffix;
    boolean converted =
        format.scale().compareTo(BigDecimal.ONE) != 0 || format.offset().signum() != 0;
    value =
        converted ? numeral.value().multiply(format.scale()).add(format.offset()) : numeral.value();
    decimals = format.decimals().orElse(Math.max(0, value.scale()));
    fewestDecimals =
        format.overflow() == FieldFormat.Overflow.WRAP ? format.decimals().orElse(0) : 0;
    asWritten = !converted && format.decimals().isEmpty();
  }

  Rendering render() {
    List<Affixes> choices = affixChoices();
    if (wholeDigits(value) <= glyphSet.width() + 1) {
      for (Affixes affixes : choices) {
        CellRow row = fit(affixes);
        if (row != null) {
          return row.rendering();
        }
      }
    }
    if (format.overflow() == FieldFormat.Overflow.SCROLL
        && wholeDigits(value) <= Limits.TEXT_CHARACTERS) {
      BigDecimal rounded = rounded(Math.min(decimals, Limits.TEXT_CHARACTERS));
      for (Affixes affixes : choices) {
        List<Cell> cells = spell(affixes, rounded.signum() < 0, figures(rounded, 1));
        if (canDrawAnywhere(cells)) {
          return TextLayout.scroll(glyphSet, cells);
        }
      }
    }
    CellRow rolled =
        format.overflow() == FieldFormat.Overflow.WRAP
            ? rolledOver(choices.get(choices.size() - 1))
            : null;
    return (rolled != null ? rolled : CellRow.overflow(glyphSet, value.signum() < 0)).rendering();
  }

  /** Keeps as many of the lowest digits as fit, with their leading zeros. */
  private @Nullable CellRow rolledOver(Affixes affixes) {
    BigDecimal number = rounded(fewestDecimals);
    CellRow row = null;
    int room = glyphSet.width() - fewestDecimals;
    for (int whole = Math.min(wholeDigits(number) - 1, room); row == null && whole > 0; whole--) {
      BigDecimal lowest =
          number
              .remainder(BigDecimal.TEN.pow(whole))
              .setScale(fewestDecimals, RoundingMode.UNNECESSARY);
      row = fitPadded(affixes, lowest, whole);
    }
    return row;
  }

  private @Nullable CellRow fit(Affixes affixes) {
    CellRow row = null;
    if (decimals <= glyphSet.width()) {
      BigDecimal wanted = rounded(decimals);
      row = asWritten ? fitAsWritten(affixes, wanted) : null;
      row = row != null ? row : fitPadded(affixes, wanted, 1);
    }
    for (int fewer = Math.min(decimals - 1, glyphSet.width());
        row == null && fewer >= fewestDecimals;
        fewer--) {
      BigDecimal rounded = rounded(fewer);
      row = place(affixes, rounded.signum() < 0, figures(rounded, 1));
    }
    return row;
  }

  private @Nullable CellRow fitAsWritten(Affixes affixes, BigDecimal number) {
    if (numeral.endsInPoint()) {
      List<Cell> figures = figures(number, numeral.wholeDigits());
      figures.add(figures.remove(figures.size() - 1).marked('.'));
      CellRow row = place(affixes, number.signum() < 0, figures);
      if (row != null) {
        return row;
      }
    }
    boolean leadingZeros = numeral.wholeDigits() > wholeDigits(number);
    return leadingZeros ? fitPadded(affixes, number, numeral.wholeDigits()) : null;
  }

  /** Adds zeros after the last decimal until the point lands. */
  private @Nullable CellRow fitPadded(Affixes affixes, BigDecimal number, int wholeDigits) {
    List<Cell> figures = figures(number, wholeDigits);
    CellRow row = place(affixes, number.signum() < 0, figures);
    while (row == null && number.scale() > 0 && figures.size() <= glyphSet.width()) {
      figures.add(Cell.of('0'));
      row = place(affixes, number.signum() < 0, figures);
    }
    return row;
  }

  private @Nullable CellRow place(Affixes affixes, boolean negative, List<Cell> figures) {
    boolean minusDigit = negative && !glyphSet.hasMinus();
    List<Cell> cells = spell(affixes, minusDigit, figures);
    if (format.zeroPadded() && cells.size() < glyphSet.width()) {
      int firstFigure = affixes.prefix().size() + (minusDigit ? 1 : 0);
      cells.addAll(firstFigure, Collections.nCopies(glyphSet.width() - cells.size(), Cell.of('0')));
    }
    CellRow row = aligned(negative && !minusDigit ? LeadingSigns.MINUS : LeadingSigns.NONE, cells);
    boolean startsWithFigure = affixes.prefix().isEmpty() && !minusDigit;
    return row == null && startsWithFigure ? overhanging(affixes, negative, figures) : row;
  }

  // At the right end a number stays put; elsewhere it may shift to land its point.
  private @Nullable CellRow aligned(LeadingSigns lead, List<Cell> cells) {
    FieldFormat.Align align = format.align().orElse(FieldFormat.Align.RIGHT);
    int free = glyphSet.width() - cells.size();
    int wanted = CellRow.offset(align, free);
    int reach = align == FieldFormat.Align.RIGHT ? 0 : free;
    for (int attempt = 0; attempt <= 2 * reach; attempt++) {
      int shift = attempt % 2 == 0 ? -attempt / 2 : (attempt + 1) / 2;
      CellRow row = new CellRow(glyphSet, lead, wanted + shift, cells);
      if (row.isDrawable()) {
        return row;
      }
    }
    return null;
  }

  /** Moves the first figure off the digits: a 1 to the half digit, a 0 into the leading point. */
  private @Nullable CellRow overhanging(Affixes affixes, boolean negative, List<Cell> figures) {
    Cell first = figures.get(0);
    boolean half = first.character() == '1' && glyphSet.hasHalfDigit();
    boolean fraction = first.character() == '0' && first.point() && figures.size() > 1;
    if (!(half || fraction) || (first.point() && !glyphSet.hasLeadingPoint())) {
      return null;
    }
    List<Cell> rest = spell(affixes, false, figures.subList(1, figures.size()));
    boolean mustFill =
        format.zeroPadded()
            || format.align().orElse(FieldFormat.Align.RIGHT) == FieldFormat.Align.RIGHT;
    CellRow row = new CellRow(glyphSet, new LeadingSigns(negative, half, first.point()), 0, rest);
    return row.isDrawable() && (!mustFill || rest.size() == glyphSet.width()) ? row : null;
  }

  private List<Affixes> affixChoices() {
    if (format.prefix().isEmpty() && suffix.isEmpty()) {
      return List.of(Affixes.NONE);
    }
    List<Cell> before = new ArrayList<>(Cell.split(glyphSet, format.prefix()));
    List<Cell> after = new ArrayList<>(Cell.split(glyphSet, suffix));
    if (!before.isEmpty() && looksLikeFigure(before.get(before.size() - 1))) {
      before.add(Cell.DARK);
    }
    if (!after.isEmpty() && looksLikeFigure(after.get(0))) {
      after.add(0, Cell.DARK);
    }
    return List.of(
        new Affixes(before, after),
        new Affixes(marksAsGaps(before), marksAsGaps(after)),
        format.keepsSuffix() ? new Affixes(List.of(), marksAsGaps(after)) : Affixes.NONE);
  }

  private boolean looksLikeFigure(Cell cell) {
    return (cell.character() == 'S' || cell.character() == 'O') && glyphSet.has(DigitKind.SEVEN);
  }

  private boolean canDrawAnywhere(List<Cell> cells) {
    return IntStream.range(0, glyphSet.width())
        .allMatch(at -> cells.stream().allMatch(cell -> glyphSet.canDraw(at, cell.character())));
  }

  private BigDecimal rounded(int places) {
    return value.setScale(
        places,
        format.rounding() == FieldFormat.Rounding.DOWN ? RoundingMode.DOWN : RoundingMode.HALF_UP);
  }

  private static List<Cell> marksAsGaps(List<Cell> cells) {
    List<Cell> spread = new ArrayList<>();
    for (Cell cell : cells) {
      spread.add(Cell.of(cell.character()));
      if (cell.hasMark() && cell.character() != ' ') {
        spread.add(Cell.DARK);
      }
    }
    return spread;
  }

  private static List<Cell> spell(Affixes affixes, boolean minus, List<Cell> figures) {
    List<Cell> cells = new ArrayList<>(affixes.prefix());
    if (minus) {
      cells.add(Cell.of('-'));
    }
    cells.addAll(figures);
    cells.addAll(affixes.suffix());
    return cells;
  }

  /** Returns the figures of a number, with at least so many before its point. */
  private static List<Cell> figures(BigDecimal number, int wholeDigits) {
    String text = number.abs().toPlainString();
    List<Cell> figures = new ArrayList<>();
    for (int zeros = wholeDigits - wholeDigits(number); zeros > 0; zeros--) {
      figures.add(Cell.of('0'));
    }
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) != '.') {
        figures.add(new Cell(text.charAt(i), text.startsWith(".", i + 1), false));
      }
    }
    return figures;
  }

  private static int wholeDigits(BigDecimal number) {
    return number.signum() == 0 ? 1 : Math.max(1, number.precision() - number.scale());
  }
}
