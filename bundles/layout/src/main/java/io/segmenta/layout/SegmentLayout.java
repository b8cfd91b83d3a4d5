package io.segmenta.layout;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.FieldLayout;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Rendering;
import io.segmenta.api.layout.Value;
import io.segmenta.support.number.Numeral;
import io.segmenta.support.number.Numerals;
import java.math.BigDecimal;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Decides whether a value is a number, text or nothing, and hands it to the matching layout. */
@Component
public final class SegmentLayout implements Layout {

  @Override
  public Rendering render(Field field, FieldFormat format, Value value) {
    return render(new GlyphSet(field), format, value);
  }

  @Override
  public FieldLayout of(Field field) {
    GlyphSet glyphSet = new GlyphSet(field);
    return (format, value) -> render(glyphSet, format, value);
  }

  private static Rendering render(GlyphSet glyphSet, FieldFormat format, Value value) {
    Optional<Numeral> numeral = Numerals.inField(value, format);
    if (numeral.isPresent()) {
      String unit = numeral.get().unit();
      boolean ownUnit = format.type() == FieldFormat.Type.AUTO && !unit.isEmpty();
      return new NumberLayout(glyphSet, format, numeral.get(), ownUnit ? unit : format.suffix())
          .render();
    }
    return Numerals.isDashes(value, format)
        ? CellRow.dashes(glyphSet).rendering()
        : TextLayout.render(glyphSet, format, value.written());
  }

  @Override
  public Optional<BigDecimal> number(Value value) {
    return Numerals.required(value, Optional.empty()).map(Numeral::value);
  }

  @Override
  public String draw(Panel panel, Frame lit) {
    return new TerminalDrawing(panel, lit).draw();
  }
}
