package io.segmenta.layout.table;

import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.DigitKind;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a table does not say about a glass and its wiring.
 *
 * @param segs the SEG line of each glass pin in turn; empty if not given
 * @param fromRight whether the lowest digit number is on the right; empty if not given
 * @param colonAfter the digit before each colon in turn
 * @param segments the panel's name for each of the table's own segment names
 * @param fields the digit numbers of each field
 * @param cell what {@link CellNames} reads
 */
record ImportOptions(
    String name,
    Optional<Integer> firstSeg,
    int firstCom,
    boolean segsDescend,
    boolean comsDescend,
    List<Integer> segs,
    Optional<Boolean> fromRight,
    boolean pointsBefore,
    List<Integer> colonAfter,
    Map<String, String> segments,
    Map<String, List<Integer>> fields,
    String cell) {
  private static final Pattern RANGE = Pattern.compile("([0-9]{1,3})(?:-([0-9]{1,3}))?");
  private static final Pattern COMMA = Pattern.compile("\\s*,\\s*");
  private static final Pattern SEGMENT = Pattern.compile("[A-Z]{1,2}[12]?");

  /** Reads the options by their names; a blank one counts as absent. */
  static ImportOptions of(Map<String, String> given) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    given.forEach(
        (key, text) -> {
          Node.Kind kind = text.isBlank() ? Node.Kind.NULL : Node.Kind.STRING;
          entries.put(key, new Node.Entry(new Node.Scalar(kind, text.strip(), 1), 1));
        });
    Cursor at = Cursor.root(new Node.Mapping(entries, 1));
    at.only(
        "name",
        "first-seg",
        "first-com",
        "seg-order",
        "com-order",
        "segs",
        "digits-from",
        "points",
        "colon-after",
        "segments",
        "fields",
        "cell");
    ImportOptions options =
        new ImportOptions(
            at.get("name").text().orElse("Imported glass"),
            at.get("first-seg").integer(0, Pin.MAX),
            at.get("first-com").integer(0, Pin.MAX).orElse(0),
            isSecond(at.get("seg-order"), "ascending", "descending").orElse(false),
            isSecond(at.get("com-order"), "ascending", "descending").orElse(false),
            at.get("segs").parsed(text -> unique(numbers(text))).orElse(List.of()),
            isSecond(at.get("digits-from"), "left", "right"),
            isSecond(at.get("points"), "after", "before").orElse(false),
            at.get("colon-after").parsed(ImportOptions::numbers).orElse(List.of()),
            at.get("segments").parsed(ImportOptions::readSegments).orElse(Map.of()),
            at.get("fields").parsed(ImportOptions::readFields).orElse(Map.of()),
            at.get("cell").text().orElse(""));
    if (!options.segs.isEmpty() && options.firstSeg.isPresent()) {
      at.fault("give either 'segs' or 'first-seg'");
    }
    if (!at.faults().isEmpty()) {
      throw new RefusedException(at.faults().get(0).cause());
    }
    return options;
  }

  private static Optional<Boolean> isSecond(Cursor at, String first, String second) {
    return at.word(first, second).map(second::equals);
  }

  private static List<Integer> numbers(String text) {
    List<Integer> numbers = new ArrayList<>();
    for (String part : COMMA.split(text, Pin.MAX + 1)) {
      Matcher range = RANGE.matcher(part);
      if (!range.matches()) {
        throw new RefusedException(Words.quote(part) + " is not a number or a range such as 4-7");
      }
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      for (int step = 0; step <= Math.abs(last - first); step++) {
        numbers.add(first + step * Integer.signum(last - first));
      }
    }
    return numbers;
  }

  private static Map<String, String> readSegments(String text) {
    List<String> written = unique(List.of(COMMA.split(text.toUpperCase(Locale.ROOT), -1)));
    for (DigitKind kind : DigitKind.values()) {
      if (kind.segments().size() == written.size()
          && written.stream().allMatch(SEGMENT.asMatchPredicate())) {
        return written.stream()
            .collect(
                Collectors.toMap(name -> name, name -> kind.segments().get(written.indexOf(name))));
      }
    }
    throw new RefusedException("list the table's 7, 14 or 16 letters, with commas between them");
  }

  private static Map<String, List<Integer>> readFields(String text) {
    Map<String, List<Integer>> fields = new LinkedHashMap<>();
    for (String part : COMMA.split(text, Pin.MAX + 1)) {
      String[] sides = part.split("=", -1);
      if (sides.length != 2
          || !Words.isName(sides[0])
          || Words.match(sides[0], fields.keySet()).isPresent()) {
        throw new RefusedException(Words.quote(part) + " is not a new field such as top=1-4");
      }
      fields.put(sides[0], numbers(sides[1]));
    }
    unique(fields.values().stream().flatMap(List::stream).toList());
    return fields;
  }

  private static <T> List<T> unique(List<T> items) {
    Set<T> seen = new HashSet<>();
    for (T item : items) {
      if (!seen.add(item)) {
        throw new RefusedException(Words.quote(item.toString()) + " is given twice");
      }
    }
    return items;
  }
}
