package io.segmenta.layout;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.FieldLayout;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Rendering;
import io.segmenta.api.layout.Value;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Decides whether a value is a number, text or nothing, and hands it to the matching layout. */
@Component
public final class SegmentLayout implements Layout {
  private static final int AUTO_UNIT_LENGTH = 3;

  /** Makes the service, which has no state. */
  public SegmentLayout() {}

  @Override
  public Rendering render(Field field, FieldFormat format, Value value) {
    return render(new Face(field), format, value);
  }

  @Override
  public FieldLayout of(Field field) {
    Face face = new Face(field);
    return (format, value) -> render(face, format, value);
  }

  private static Rendering render(Face face, FieldFormat format, Value value) {
    String text = withinLimit(value);
    if (value.kind() == Value.Kind.NONE) {
      return Row.dashes(face).rendering();
    }
    String bare = Spelling.trim(text);
    if (format.type() == FieldFormat.Type.TEXT || bare.isEmpty()) {
      return TextLayout.render(face, format, text);
    }
    boolean numbersOnly = format.type() == FieldFormat.Type.NUMBER;
    Optional<Numeral> numeral =
        NumberParser.parse(
            bare,
            value.kind() == Value.Kind.NUMBER ? Optional.of('.') : format.decimalSeparator(),
            numbersOnly ? Integer.MAX_VALUE : AUTO_UNIT_LENGTH);
    if (numeral.isPresent()) {
      String unit = numeral.get().unit();
      String suffix = numbersOnly || unit.isEmpty() ? format.suffix() : unit;
      return new NumberLayout(face, format, numeral.get(), suffix).render();
    }
    if (NumberParser.meansNoValue(bare) || (numbersOnly && bare.equals("-"))) {
      return Row.dashes(face).rendering();
    }
    if (numbersOnly) {
      throw notANumber(bare, format.decimalSeparator());
    }
    return TextLayout.render(face, format, text);
  }

  @Override
  public Optional<BigDecimal> number(Value value) {
    String bare = Spelling.trim(withinLimit(value));
    if (bare.isEmpty() || bare.equals("-") || NumberParser.meansNoValue(bare)) {
      return Optional.empty();
    }
    Numeral numeral =
        NumberParser.parse(bare, Optional.empty(), Integer.MAX_VALUE)
            .orElseThrow(() -> notANumber(bare, Optional.empty()));
    return Optional.of(numeral.value());
  }

  @Override
  public String draw(Panel panel, Frame lit) {
    return new TerminalDrawing(panel, lit).draw();
  }

  private static String withinLimit(Value value) {
    String text = value.written();
    if (text.codePointCount(0, text.length()) > Limits.TEXT_CHARACTERS) {
      throw new RefusedException("the text is longer than the limit of 1,024 characters");
    }
    return text;
  }

  private static RefusedException notANumber(String text, Optional<Character> separator) {
    String notation = separator.map(c -> " with decimal-separator '" + c + "'").orElse("");
    return new RefusedException(Words.quote(text) + " is not a number" + notation);
  }
}
