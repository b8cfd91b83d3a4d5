package io.segmenta.layout.table;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.DigitKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The cells that carry one digit's number. */
final class DraftDigit {
  static final Set<String> ONE = Set.of("b", "c");

  private static final List<String> SEVEN = DigitKind.SEVEN.segments();
  private static final Set<String> MINUS_ONE = Set.of("b", "c", "g");
  private static final Set<String> ONE_OR_TWO = Set.of("a", "b", "c", "d", "e", "g");
  private static final int MAX_STRAYS = 3;

  private final int number;
  private final Map<String, WiredCell> segments = new TreeMap<>();
  private final List<LabelledCell> repeats = new ArrayList<>();
  private final SignSlot point = new SignSlot();
  private Frame colon = Frame.EMPTY;

  DraftDigit(int number) {
    this.number = number;
  }

  int number() {
    return number;
  }

  /** Returns the cell by which messages point to the digit. */
  TableCell cell() {
    return segments.values().iterator().next().cell();
  }

  SignSlot point() {
    return point;
  }

  void add(LabelledCell cell) {
    List<String> names = cell.label().segments();
    if (names.stream().anyMatch(segments::containsKey)) {
      repeats.add(cell);
    } else {
      names.forEach(name -> segments.put(name, cell.wired()));
    }
  }

  /** Returns the cells that name a segment which an earlier one has. */
  List<LabelledCell> repeats() {
    return repeats;
  }

  Set<String> segmentNames() {
    return segments.keySet();
  }

  boolean has(WiredCell cell) {
    return segments.containsValue(cell);
  }

  void addColon(WiredCell dots) {
    colon = colon.with(dots.pins());
  }

  /** Gives up the H of a 7-segment digit, by which many datasheets mean its point. */
  Optional<WiredCell> takeLetterH() {
    return isSevenWithStrays() ? Optional.ofNullable(segments.remove("h")) : Optional.empty();
  }

  /** Gives up cells such as K1 and M1, if they are too few to be part of a 14-segment digit. */
  List<WiredCell> takeStrays() {
    List<WiredCell> taken = new ArrayList<>();
    if (isSevenWithStrays() || strays().size() == segments.size()) {
      strays().forEach(name -> taken.add(segments.remove(name)));
    }
    return taken;
  }

  boolean isEmpty() {
    return segments.isEmpty();
  }

  boolean isHalfDigit() {
    return segments.keySet().equals(ONE) || segments.keySet().equals(MINUS_ONE);
  }

  /** Tells whether this is no more than a minus, a 1, or both. */
  boolean isSign() {
    return isHalfDigit() || segments.keySet().equals(Set.of("g"));
  }

  /** Tells whether this is a clock's first digit, with no F and its three bars on one pin. */
  boolean isTensOfHours() {
    return segments.keySet().equals(ONE_OR_TWO)
        && Stream.of("a", "d", "g").map(segments::get).distinct().count() == 1;
  }

  /** Tells whether a stroke on the digit's right side is on this SEG line. */
  boolean hasRightStrokeOn(int seg) {
    return ONE.stream()
        .flatMap(name -> segment(name).stream())
        .anyMatch(at -> at.pin().seg() == seg);
  }

  Optional<WiredCell> segment(String name) {
    return Optional.ofNullable(segments.get(name));
  }

  Digit digit() {
    Map<String, Frame> pins = new LinkedHashMap<>();
    segments.forEach((name, wired) -> pins.put(name, wired.pins()));
    return new Digit(pins, point.pins(), colon);
  }

  private boolean isSevenWithStrays() {
    return strays().size() <= MAX_STRAYS
        && segments.keySet().stream().allMatch(name -> name.length() == 1);
  }

  private List<String> strays() {
    return segments.keySet().stream()
        .filter(name -> name.length() == 1 && !SEVEN.contains(name))
        .toList();
  }
}
