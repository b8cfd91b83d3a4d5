package io.segmenta.layout.table;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.layout.Digit;
import io.segmenta.api.layout.Field;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A row of digits that is waiting for its points, colons and minus. */
final class DraftField {
  // With no F, a clock's first digit has no font.
  private static final Map<String, List<String>> TENS_OF_HOURS =
      new TreeMap<>(Map.of("1", List.of("b", "c"), "2", List.of("a", "b", "d", "e", "g")));

  private final List<DraftDigit> row;
  private final List<DraftDigit> whole;
  private final SignSlot minus = new SignSlot();
  private final SignSlot leadingPoint;
  private Frame halfDigit = Frame.EMPTY;

  /** Takes the digits from left to right, of which the first may be just a sign. */
  DraftField(List<DraftDigit> row, DigitFaults digitFaults, TableFaults faults) {
    this.row = row;
    DraftDigit first = row.get(0);
    boolean signed = first.isSign() && row.size() > 1;
    whole = row.subList(signed ? 1 : 0, row.size());
    whole.stream().skip(first.isTensOfHours() ? 1 : 0).forEach(digitFaults::checkWhole);
    leadingPoint = signed ? first.point() : new SignSlot();
    if (signed) {
      first.segment("g").ifPresent(bar -> minus.fill(bar, faults));
      for (String stroke : List.of("b", "c")) {
        halfDigit = halfDigit.with(first.segment(stroke).map(WiredCell::pins).orElse(Frame.EMPTY));
      }
    }
  }

  /** Returns the digits from left to right, a half digit included. */
  List<DraftDigit> row() {
    return row;
  }

  SignSlot minus() {
    return minus;
  }

  /** Returns the place of the point on one side of a digit, if the field has that digit. */
  Optional<SignSlot> point(int number, boolean before) {
    return IntStream.range(0, row.size())
        .filter(at -> row.get(at).number() == number)
        .map(at -> before ? at - 1 : at)
        .mapToObj(at -> at < 0 ? leadingPoint : row.get(at).point())
        .findFirst();
  }

  Optional<DraftDigit> wholeDigit(int number) {
    return whole.stream().filter(digit -> digit.number() == number).findFirst();
  }

  Field field() {
    List<Digit> digits = whole.stream().map(DraftDigit::digit).toList();
    Map<String, List<String>> glyphs = row.get(0).isTensOfHours() ? TENS_OF_HOURS : Map.of();
    return new Field(
        digits, minus.pins(), halfDigit, leadingPoint.pins(), glyphs, Optional.empty());
  }
}
