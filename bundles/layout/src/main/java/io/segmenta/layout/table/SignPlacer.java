package io.segmenta.layout.table;

import io.segmenta.api.input.RefusedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Finds the digit that each point, colon and minus belongs to. */
final class SignPlacer {
  private final List<DraftField> fields;
  private final ImportOptions options;
  private final TableFaults faults;
  private final List<WiredCell> icons = new ArrayList<>();

  SignPlacer(List<DraftField> fields, ImportOptions options, TableFaults faults) {
    this.fields = fields;
    this.options = options;
    this.faults = faults;
  }

  /** Attaches the signs to the fields, and returns those that turn out to be icons. */
  List<WiredCell> attach(List<LabelledCell> signs) {
    if (fields.isEmpty()) {
      return signs.stream().map(LabelledCell::wired).toList();
    }
    List<LabelledCell> ambiguous = new ArrayList<>();
    List<LabelledCell> colons = new ArrayList<>();
    for (LabelledCell sign : signs) {
      switch (sign.label().kind()) {
        case POINT -> point(sign);
        case POINT_OR_ICON -> ambiguous.add(sign);
        case PLACED_COLON -> colon(sign, sign.label().number().orElseThrow());
        case COLON -> colons.add(sign);
        default -> minus(sign);
      }
    }
    pointsOrIcons(ambiguous, signs.stream().anyMatch(sign -> sign.is(Label.Kind.POINT)));
    colons.sort(Comparator.comparingInt(colon -> colon.label().number().orElse(0)));
    colons(colons);
    return icons;
  }

  private void point(LabelledCell sign) {
    Optional<SignSlot> slot = pointSlot(sign);
    if (slot.isPresent()) {
      slot.get().fill(sign.wired(), faults);
    } else if (sign.label().number().isPresent()) {
      faults.addMisnamed(sign.cell(), "is the point of a digit that the table lacks");
    } else {
      faults.addMisnamed(
          sign.cell(), "does not say whose point it is; add the digit's number, as in 2DP");
    }
  }

  // Beside DP cells, P1, P2 and so on are a series of icons unless each is a point still missing.
  private void pointsOrIcons(List<LabelledCell> signs, boolean surePoints) {
    boolean series =
        surePoints
            && signs.stream().anyMatch(sign -> pointSlot(sign).filter(SignSlot::isFree).isEmpty());
    for (LabelledCell sign : signs) {
      if (series || (sign.label().number().isPresent() && pointSlot(sign).isEmpty())) {
        icons.add(sign.wired());
      } else {
        point(sign);
      }
    }
  }

  private Optional<SignSlot> pointSlot(LabelledCell sign) {
    OptionalInt number = sign.label().number();
    if (number.isEmpty()) {
      List<DraftDigit> row = fields.get(0).row();
      return fields.size() == 1 && row.size() <= 2
          ? Optional.of(row.get(0).point())
          : Optional.empty();
    }
    return fields.stream()
        .flatMap(field -> field.point(number.getAsInt(), options.pointsBefore()).stream())
        .findFirst();
  }

  // The minus of a glass with several fields goes to the first, unless it has a digit's number.
  private void minus(LabelledCell sign) {
    int number = sign.label().number().orElse(-1);
    DraftField owner =
        fields.stream()
            .filter(field -> field.point(number, false).isPresent())
            .findFirst()
            .orElse(fields.get(0));
    owner.minus().fill(sign.wired(), faults);
  }

  private void colons(List<LabelledCell> colons) {
    List<Integer> after =
        options.colonAfter().isEmpty() ? likeAClock(colons) : options.colonAfter();
    if (!options.colonAfter().isEmpty() && after.size() != colons.size()) {
      throw new RefusedException(
          "'colon-after' must list a digit for each cell such as COL or COL1; the table has "
              + colons.size());
    }
    for (int i = 0; i < colons.size(); i++) {
      if (after.isEmpty()) {
        colonByItsPin(colons.get(i));
      } else {
        colon(colons.get(i), after.get(i));
      }
    }
  }

  // A pin serves neighbouring parts, so a colon follows the digit whose right side shares its pin.
  private void colonByItsPin(LabelledCell sign) {
    List<DraftDigit> neighbours =
        fields.stream()
            .flatMap(field -> field.row().stream().limit(field.row().size() - 1L))
            .filter(digit -> digit.hasRightStrokeOn(sign.wired().pin().seg()))
            .toList();
    if (neighbours.size() == 1) {
      colon(sign, neighbours.get(0).number());
    } else {
      faults.addMisnamed(
          sign.cell(),
          "does not say which digit it follows; write it as in 2COL, or give the option 'colon-after'");
    }
  }

  /**
   * Returns the digit before each colon if they part pairs of digits, as in 88:88:88; else none.
   */
  private List<Integer> likeAClock(List<LabelledCell> colons) {
    List<DraftDigit> row = fields.get(0).row();
    long names = colons.stream().map(colon -> colon.label().number()).distinct().count();
    if (fields.size() > 1 || row.size() != 2 * (names + 1)) {
      return List.of();
    }
    List<Integer> after =
        IntStream.range(0, (int) names)
            .mapToObj(i -> row.get(2 * i + 1).number())
            .sorted()
            .toList();
    // Two cells of one name are the two dots of one colon.
    if (names == 1) {
      return Collections.nCopies(colons.size(), after.get(0));
    }
    return names == colons.size() ? after : List.of();
  }

  private void colon(LabelledCell sign, int number) {
    fields.stream()
        .flatMap(field -> field.wholeDigit(number).stream())
        .findFirst()
        .ifPresentOrElse(
            digit -> digit.addColon(sign.wired()),
            () ->
                faults.addMisnamed(
                    sign.cell(),
                    "follows digit " + number + ", which is no whole digit of the table"));
  }
}
