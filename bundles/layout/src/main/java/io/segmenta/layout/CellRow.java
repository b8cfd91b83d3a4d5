package io.segmenta.layout;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Rendering;
import java.util.Collections;
import java.util.List;

/**
 * Cells set on a field's digits.
 *
 * @param offset the number of dark digits before the first cell
 */
record CellRow(GlyphSet glyphSet, LeadingSigns lead, int offset, List<Cell> cells) {
  /** Returns a dash in every digit. */
  static CellRow dashes(GlyphSet glyphSet) {
    return new CellRow(
        glyphSet, LeadingSigns.NONE, 0, Collections.nCopies(glyphSet.width(), Cell.of('-')));
  }

  /** Returns the mark for a number that is too long, or dashes where that cannot be drawn. */
  static CellRow overflow(GlyphSet glyphSet, boolean negative) {
    List<Cell> cells = Cell.split(glyphSet, negative && !glyphSet.hasMinus() ? "-OL" : "OL");
    LeadingSigns lead = negative && glyphSet.hasMinus() ? LeadingSigns.MINUS : LeadingSigns.NONE;
    CellRow row = new CellRow(glyphSet, lead, glyphSet.width() - cells.size(), cells);
    return row.isDrawable() ? row : dashes(glyphSet);
  }

  /** Returns where cells start that leave this many digits free. */
  static int offset(FieldFormat.Align align, int free) {
    return switch (align) {
      case LEFT -> 0;
      case CENTER -> free / 2;
      case RIGHT -> free;
    };
  }

  /** Tells whether every cell has a digit that can draw it, point and colon included. */
  boolean isDrawable() {
    if (offset < 0 || offset + cells.size() > glyphSet.width()) {
      return false;
    }
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      if (!glyphSet.hasMarksFor(offset + i, cell)
          || !glyphSet.canDraw(offset + i, cell.character())) {
        return false;
      }
    }
    return true;
  }

  Frame pins() {
    Frame pins = lead.pins(glyphSet.field());
    for (int position = 0; position < glyphSet.width(); position++) {
      pins = pins.with(glyphSet.pins(position, at(position)));
    }
    return pins;
  }

  Rendering rendering() {
    StringBuilder shown = new StringBuilder(lead.shown());
    for (int position = 0; position < glyphSet.width(); position++) {
      Cell cell = at(position);
      shown.appendCodePoint(glyphSet.shown(position, cell.character()));
      shown.append(cell.point() ? "." : "").append(cell.colon() ? ":" : "");
    }
    return new Rendering(shown.toString(), List.of(pins()));
  }

  private Cell at(int position) {
    int index = position - offset;
    return index >= 0 && index < cells.size() ? cells.get(index) : Cell.DARK;
  }
}
