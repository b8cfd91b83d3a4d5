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
final class Signs {
  private final List<DraftField> fields;
  private final ImportOptions options;
  private final Findings findings;
  private final List<Crossing> icons = new ArrayList<>();

  Signs(List<DraftField> fields, ImportOptions options, Findings findings) {
    this.fields = fields;
    this.options = options;
    this.findings = findings;
  }

  /** Attaches the signs to the fields, and returns those that turn out to be icons. */
  List<Crossing> attach(List<Labelled> signs) {
    if (fields.isEmpty()) {
      return signs.stream().map(Labelled::crossing).toList();
    }
    List<Labelled> doubtful = new ArrayList<>();
    List<Labelled> colons = new ArrayList<>();
    for (Labelled sign : signs) {
      switch (sign.label().kind()) {
        case POINT -> point(sign);
        case POINT_OR_ICON -> doubtful.add(sign);
        case PLACED_COLON -> colon(sign, sign.label().number().orElseThrow());
        case COLON -> colons.add(sign);
        default -> minus(sign);
      }
    }
    pointsOrIcons(doubtful, signs.stream().anyMatch(sign -> sign.is(Label.Kind.POINT)));
    colons.sort(Comparator.comparingInt(colon -> colon.label().number().orElse(0)));
    colons(colons);
    return icons;
  }

  private void point(Labelled sign) {
    Optional<Slot> slot = pointSlot(sign);
    if (slot.isPresent()) {
      slot.get().fill(sign.crossing(), findings);
    } else if (sign.label().number().isPresent()) {
      findings.add(sign.cell(), "is the point of a digit that the table lacks");
    } else {
      findings.add(
          sign.cell(), "does not say whose point it is; add the digit's number, as in 2DP");
    }
  }

  // Beside DP cells, P1, P2 and so on are a series of icons unless each is a point still missing.
  private void pointsOrIcons(List<Labelled> signs, boolean surePoints) {
    boolean series =
        surePoints
            && signs.stream().anyMatch(sign -> pointSlot(sign).filter(Slot::isFree).isEmpty());
    for (Labelled sign : signs) {
      if (series || (sign.label().number().isPresent() && pointSlot(sign).isEmpty())) {
        icons.add(sign.crossing());
      } else {
        point(sign);
      }
    }
  }

  private Optional<Slot> pointSlot(Labelled sign) {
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
  private void minus(Labelled sign) {
    int number = sign.label().number().orElse(-1);
    DraftField owner =
        fields.stream()
            .filter(field -> field.point(number, false).isPresent())
            .findFirst()
            .orElse(fields.get(0));
    owner.minus().fill(sign.crossing(), findings);
  }

  private void colons(List<Labelled> colons) {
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
  private void colonByItsPin(Labelled sign) {
    List<DraftDigit> neighbours =
        fields.stream()
            .flatMap(field -> field.row().stream().limit(field.row().size() - 1L))
            .filter(digit -> digit.hasRightStrokeOn(sign.crossing().pin().seg()))
            .toList();
    if (neighbours.size() == 1) {
      colon(sign, neighbours.get(0).number());
    } else {
      findings.add(
          sign.cell(),
          "does not say which digit it follows; write it as in 2COL, or give the option 'colon-after'");
    }
  }

  /**
   * Returns the digit before each colon if they part pairs of digits, as in 88:88:88; else none.
   */
  private List<Integer> likeAClock(List<Labelled> colons) {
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

  private void colon(Labelled sign, int number) {
    fields.stream()
        .flatMap(field -> field.wholeDigit(number).stream())
        .findFirst()
        .ifPresentOrElse(
            digit -> digit.addColon(sign.crossing()),
            () ->
                findings.add(
                    sign.cell(),
                    "follows digit " + number + ", which is no whole digit of the table"));
  }
}
