package io.segmenta.tools.doctor;

import static io.segmenta.tools.doctor.Symptom.ALL_DARK;
import static io.segmenta.tools.doctor.Symptom.BLANK;
import static io.segmenta.tools.doctor.Symptom.FAINT;
import static io.segmenta.tools.doctor.Symptom.FLASHES;
import static io.segmenta.tools.doctor.Symptom.GHOSTING;
import static io.segmenta.tools.doctor.Symptom.MISSING;
import static io.segmenta.tools.doctor.Symptom.NO_CHANGE;
import static io.segmenta.tools.doctor.Symptom.OUT_OF_ORDER;
import static io.segmenta.tools.doctor.Symptom.SCRAMBLED;
import static io.segmenta.tools.doctor.Symptom.STEADY;
import static io.segmenta.tools.doctor.Symptom.WRONG_RATE;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Value;
import io.segmenta.support.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Test pictures, and what to ask about them.
 *
 * @param expected what a working glass shows, as a clause
 * @param pictures shown in turn, each as the JSON of a display's {@code set} topic
 * @param symptoms the wrong answers to offer
 */
record Question(
    Evidence.Test test,
    String expected,
    List<Map<String, Object>> pictures,
    List<Symptom> symptoms) {
  private static final String NUMERALS = "1234567890";

  /** Returns the questions that a chip and its panel allow, the most basic first. */
  static List<Question> about(ChipAt chip, Layout layout) {
    List<Question> questions = new ArrayList<>();
    questions.add(
        new Question(
            Evidence.Test.ALL_ON,
            "every segment is lit",
            List.of(Json.object("test", "all-on")),
            List.of(BLANK, FAINT, MISSING)));
    questions.add(
        new Question(
            Evidence.Test.ALL_OFF,
            "every segment is off",
            List.of(Json.object("test", "all-off")),
            List.of(ALL_DARK, GHOSTING, SCRAMBLED)));
    chip.description().panel().ifPresent(panel -> questions.addAll(aboutDigits(panel, layout)));
    Frame all = chip.abilities().pins();
    questions.add(
        new Question(
            Evidence.Test.BLINK,
            "it blinks twice a second",
            List.of(Json.object("pins", pins(all), "blink", "2")),
            List.of(STEADY, WRONG_RATE)));
    if (chip.abilities().contrastLevels() > 1) {
      questions.add(
          new Question(
              Evidence.Test.CONTRAST,
              "it goes from faint to strong in steps, again and again",
              Stream.of(0, 33, 67, 100)
                  .map(percent -> Json.object("pins", pins(all), "contrast", percent))
                  .toList(),
              List.of(NO_CHANGE, FLASHES)));
    }
    return questions;
  }

  private static List<Question> aboutDigits(Panel panel, Layout layout) {
    List<Question> questions = new ArrayList<>();
    List<Map<String, Object>> eachDigit = new ArrayList<>();
    List<String> readings = new ArrayList<>();
    Frame numerals = Frame.EMPTY;
    for (Field field : panel.fields().values()) {
      for (Digit digit : field.digits()) {
        eachDigit.add(Json.object("pins", pins(digit.pins().without(digit.colon()))));
      }
      int length = field.digits().size();
      String text = NUMERALS.repeat(length).substring(0, length);
      FieldFormat asText = FieldFormat.builder().type(FieldFormat.Type.TEXT).build();
      numerals = numerals.with(layout.render(field, asText, Value.text(text)).steps().get(0));
      readings.add(text);
    }
    if (!eachDigit.isEmpty()) {
      questions.add(
          new Question(
              Evidence.Test.EACH_DIGIT,
              "one whole digit at a time is lit, from left to right",
              eachDigit,
              List.of(BLANK, GHOSTING, MISSING, SCRAMBLED, OUT_OF_ORDER)));
      questions.add(
          new Question(
              Evidence.Test.NUMERALS,
              "it reads " + String.join(" and ", readings),
              List.of(Json.object("pins", pins(numerals))),
              List.of(GHOSTING, SCRAMBLED, OUT_OF_ORDER)));
    }
    return questions;
  }

  private static List<List<Integer>> pins(Frame lit) {
    return lit.pins().stream().map(pin -> List.of(pin.seg(), pin.com())).toList();
  }
}
