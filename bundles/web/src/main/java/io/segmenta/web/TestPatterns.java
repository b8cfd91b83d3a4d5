package io.segmenta.web;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.DigitKind;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The test patterns for checking a new panel. */
final class TestPatterns {
  private static final String NUMERALS = "1234567890";
  // Between them these letters use each diagonal and upright.
  private static final String LETTERS = "KMNRTWXZ";

  private TestPatterns() {}

  /** Returns the pins of each pattern, by its title. */
  static Map<String, Frame> of(Panel panel, Frame chipPins, Layout layout) {
    Map<String, Frame> patterns = new LinkedHashMap<>();
    List<Field> fields =
        panel.fields().values().stream().filter(field -> !field.digits().isEmpty()).toList();
    if (!fields.isEmpty()) {
      addText(patterns, fields, NUMERALS, layout);
    }
    List<Field> alphanumeric =
        fields.stream().filter(field -> field.digits().get(0).kind() != DigitKind.SEVEN).toList();
    if (!alphanumeric.isEmpty()) {
      addText(patterns, alphanumeric, LETTERS, layout);
    }
    Frame marks = panel.pins();
    for (Field field : fields) {
      for (Digit digit : field.digits()) {
        marks = marks.without(digit.segments().values().stream().reduce(Frame.EMPTY, Frame::with));
      }
    }
    if (!marks.isEmpty()) {
      patterns.put("Points and icons", marks);
    }
    patterns.put("Everything", panel.pins());
    Frame unmapped = chipPins.without(panel.pins());
    if (!unmapped.isEmpty()) {
      patterns.put("Unmapped pins", unmapped);
    }
    return patterns;
  }

  private static void addText(
      Map<String, Frame> patterns, List<Field> fields, String characters, Layout layout) {
    for (int start = 0; start < characters.length(); start += fields.get(0).digits().size()) {
      Frame lit = Frame.EMPTY;
      List<String> texts = new ArrayList<>();
      for (Field field : fields) {
        int length = field.digits().size();
        String text = characters.repeat(length + 1).substring(start, start + length);
        lit = lit.with(layout.render(field, asText(), Value.text(text)).steps().get(0));
        texts.add(text);
      }
      patterns.put(texts.get(0), lit);
    }
  }

  private static FieldFormat asText() {
    return FieldFormat.builder().type(FieldFormat.Type.TEXT).build();
  }
}
