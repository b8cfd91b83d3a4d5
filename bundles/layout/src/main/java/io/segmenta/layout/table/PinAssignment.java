package io.segmenta.layout.table;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.RefusedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Connects the pins of the glass to the SEG and COM lines of a chip. */
final class PinAssignment {
  private final ImportOptions options;
  private final TableFaults faults;
  private final Map<Integer, Integer> chipComs;
  private final IntSummaryStatistics coms;

  private PinAssignment(List<GlassPin> pins, ImportOptions options, TableFaults faults) {
    this.options = options;
    this.faults = faults;
    chipComs = chipComs(pins, faults);
    coms = chipComs.values().stream().mapToInt(com -> com).summaryStatistics();
  }

  /** Returns the cells of the SEG lines, blank ones too, ordered by SEG. */
  static List<WiredCell> connect(List<GlassPin> pins, ImportOptions options, TableFaults faults) {
    PinAssignment wiring = new PinAssignment(pins, options, faults);
    pins.stream().filter(GlassPin::common).forEach(wiring::checkCommon);
    wiring.checkForUnmarkedCommon(pins);
    wiring.checkUnique(pins, GlassPin::number, "pin");
    List<GlassPin> segPins = wiring.segPins(pins);
    List<Integer> segs = wiring.segs(segPins);
    faults.throwIfAny();
    List<WiredCell> wiredCells = new ArrayList<>();
    for (int i = 0; i < segPins.size(); i++) {
      wiring.cross(segPins.get(i), segs.get(i), wiredCells);
    }
    wiredCells.sort(Comparator.comparingInt(wired -> wired.pin().seg()));
    return wiredCells;
  }

  /** Returns the chip's number for each COM line: the glass's, unless the table gives another. */
  private static Map<Integer, Integer> chipComs(List<GlassPin> pins, TableFaults faults) {
    Map<Integer, Integer> chipComs = new HashMap<>();
    pins.forEach(pin -> pin.cells().keySet().forEach(com -> chipComs.put(com, com)));
    List<GlassPin> wired = pins.stream().filter(pin -> pin.chipCom().isPresent()).toList();
    for (GlassPin pin : wired) {
      pin.comsWhere(TableCell::isCom).forEach(com -> chipComs.put(com, pin.chipCom().getAsInt()));
    }
    if (Set.copyOf(chipComs.values()).size() < chipComs.size()) {
      faults.add(
          wired.get(0).name(), "has a COM line of the chip; give every COM pin one of its own");
    }
    return chipComs;
  }

  private List<GlassPin> segPins(List<GlassPin> pins) {
    // Some tables list the COM lines' pins, but leave their cells empty.
    boolean unusedAreCommon =
        pins.stream().noneMatch(GlassPin::common)
            && pins.stream().filter(GlassPin::isUnused).count()
                == coms.getMax() - coms.getMin() + 1;
    boolean ownSegs = pins.stream().anyMatch(pin -> pin.seg().isPresent());
    return pins.stream()
        .filter(pin -> !pin.common() && !pin.isNotConnected())
        .filter(pin -> !pin.isUnused() || !(ownSegs || unusedAreCommon))
        .sorted(Comparator.comparingInt(pin -> pin.number().orElse(0)))
        .toList();
  }

  private List<Integer> segs(List<GlassPin> pins) {
    List<Integer> segs = new ArrayList<>(options.segs());
    if (!segs.isEmpty() && segs.size() != pins.size()) {
      throw new RefusedException(
          "'segs' lists "
              + segs.size()
              + " SEG lines, but the glass has "
              + pins.size()
              + " pins for them");
    }
    if (segs.isEmpty()) {
      boolean ownSegs = pins.stream().anyMatch(pin -> pin.seg().isPresent());
      segs.addAll(ownSegs ? ownSegs(pins) : IntStream.range(0, pins.size()).boxed().toList());
      int lowest = segs.stream().min(Comparator.naturalOrder()).orElse(0);
      segs.replaceAll(seg -> seg - lowest + options.firstSeg().orElse(lowest));
    }
    if (options.segsDescend()) {
      Collections.reverse(segs);
    }
    return segs;
  }

  private List<Integer> ownSegs(List<GlassPin> pins) {
    checkUnique(pins, GlassPin::seg, "SEG");
    pins.stream()
        .filter(pin -> pin.seg().isEmpty())
        .forEach(pin -> faults.add(pin.name(), "has no SEG line, though other pins do"));
    return pins.stream().map(pin -> pin.seg().orElse(0)).toList();
  }

  private void cross(GlassPin pin, int seg, List<WiredCell> wiredCells) {
    pin.cells()
        .forEach(
            (written, cell) -> {
              // Datasheets count from COM0 or from COM1, and chips from 0.
              int line = requireNonNull(chipComs.get(written));
              int index =
                  options.comsDescend() ? coms.getMax() - line : line - Math.min(1, coms.getMin());
              int com = options.firstCom() + index;
              if (seg <= Pin.MAX && com <= Pin.MAX) {
                wiredCells.add(new WiredCell(cell, new Pin(seg, com)));
              } else if (!cell.isBlank()) {
                faults.add(cell, "would be on SEG " + seg + ", COM " + com + "; the limit is 255");
              }
            });
  }

  private void checkCommon(GlassPin pin) {
    boolean namedInCells = pin.cells().values().stream().anyMatch(TableCell::isCom);
    pin.cells()
        .forEach(
            (com, cell) -> {
              if (Label.isSegment(cell) || (namedInCells && !cell.isCom() && !cell.isBlank())) {
                faults.addMisnamed(cell, "is on the pin of a COM line");
              } else if (cell.com().orElse(com) != com && coms.getMax() > 0) {
                faults.addMisnamed(cell, "stands where COM" + com + " belongs");
              }
            });
  }

  // A COM pin with a typing error in its cell would take a SEG line, and shift all that follow.
  private void checkForUnmarkedCommon(List<GlassPin> pins) {
    Set<Integer> marked = new HashSet<>();
    pins.forEach(pin -> marked.addAll(pin.comsWhere(TableCell::isCom)));
    for (GlassPin pin : marked.isEmpty() ? List.<GlassPin>of() : pins) {
      List<Integer> filled = pin.comsWhere(cell -> !cell.isBlank());
      if (filled.size() == 1 && !marked.contains(filled.get(0))) {
        int com = filled.get(0);
        faults.addMisnamed(
            requireNonNull(pin.cells().get(com)),
            "may be the pin of COM"
                + com
                + ", which has none; write COM"
                + com
                + " in that pin's cell");
      }
    }
  }

  private void checkUnique(List<GlassPin> pins, Function<GlassPin, OptionalInt> key, String what) {
    Map<Integer, GlassPin> seen = new HashMap<>();
    for (GlassPin pin : pins) {
      OptionalInt number = key.apply(pin);
      GlassPin first = number.isPresent() ? seen.putIfAbsent(number.getAsInt(), pin) : null;
      if (first != null) {
        faults.add(pin.name(), "repeats " + what + " " + number.getAsInt() + " of " + first.name());
      }
    }
  }
}
