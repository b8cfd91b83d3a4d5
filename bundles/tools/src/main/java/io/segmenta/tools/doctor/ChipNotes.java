package io.segmenta.tools.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.segmenta.support.tree.Cursor;
import io.segmenta.support.yaml.Yaml;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What {@code chips.yaml} says of one chip. An unlisted chip gets the general notes for LEDs or
 * LCDs.
 */
final class ChipNotes {
  private static final List<Cursor> ALL = load();

  /**
   * A point that the datasheets leave open.
   *
   * @param test the test that can answer it, if there is one
   * @param ifPassed what is known once that has passed
   */
  record OpenPoint(String point, Optional<Evidence.Test> test, String ifPassed) {}

  private final List<Cursor> notes;

  private ChipNotes(List<Cursor> notes) {
    this.notes = notes;
  }

  static ChipNotes of(String chip, boolean drivesLeds) {
    String kind = drivesLeds ? "any-led" : "any-lcd";
    return new ChipNotes(
        ALL.stream()
            .filter(
                note ->
                    texts(note.get("chips")).stream()
                        .anyMatch(it -> it.equals(kind) || chip.matches(it)))
            .toList());
  }

  /** Returns the likely causes, in order. */
  List<String> causes(Symptom symptom) {
    String key = symptom.name().toLowerCase(Locale.ROOT).replace('_', '-');
    return notes.stream().flatMap(note -> texts(note.get(key)).stream()).toList();
  }

  Optional<Integer> fastestI2c() {
    return first("fastest-i2c").flatMap(at -> at.integer(1, Integer.MAX_VALUE));
  }

  /** Returns a command that a chip on GPIO lines answers, and that changes nothing. */
  byte[] harmlessCommand() {
    return HexFormat.of().parseHex(first("harmless-read").flatMap(Cursor::text).orElse(""));
  }

  /** Returns the length of the answer to that command. */
  int answerBytes() {
    return first("answer-bytes").flatMap(at -> at.integer(1, Byte.MAX_VALUE)).orElse(1);
  }

  List<OpenPoint> openPoints() {
    return notes.stream()
        .flatMap(note -> note.get("open").items().stream())
        .map(
            at ->
                new OpenPoint(
                    at.get("point").text().orElseThrow(),
                    at.get("test").text().map(ChipNotes::test),
                    at.get("if-passed").text().orElse("")))
        .toList();
  }

  boolean needs(Evidence.Test test) {
    return openPoints().stream().anyMatch(point -> point.test().equals(Optional.of(test)));
  }

  private Optional<Cursor> first(String key) {
    return notes.stream().map(note -> note.get(key)).filter(Cursor::exists).findFirst();
  }

  private static Evidence.Test test(String word) {
    return Evidence.Test.valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  private static List<String> texts(Cursor list) {
    return list.items().stream().flatMap(item -> item.text().stream()).toList();
  }

  private static List<Cursor> load() {
    try (InputStream in = requireNonNull(ChipNotes.class.getResourceAsStream("chips.yaml"))) {
      return Cursor.root(Yaml.parse(new String(in.readAllBytes(), UTF_8))).items();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
