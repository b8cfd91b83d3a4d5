package io.segmenta.layout.table;

import io.segmenta.api.layout.DigitKind;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the icons among cells such as B1, in a table that writes its segments as 1B, or the
 * reverse.
 */
final class ReversedLabels {
  private ReversedLabels() {}

  /**
   * Returns the cells that are written the other way round, and that no digit needs to be whole.
   * One icon makes icons of its whole series, such as B1 to B4.
   */
  static List<LabelledCell> icons(List<LabelledCell> segments) {
    Map<Boolean, List<LabelledCell>> spellings =
        segments.stream()
            .filter(cell -> cell.label().number().isPresent())
            .collect(Collectors.partitioningBy(cell -> cell.label().numberFirst()));
    List<List<LabelledCell>> ranked =
        spellings.values().stream()
            .sorted(
                Comparator.<List<LabelledCell>>comparingInt(cells -> letters(cells).size())
                    .thenComparingInt(List::size))
            .toList();
    List<LabelledCell> reversed = ranked.get(0);
    Set<String> series = new HashSet<>();
    for (LabelledCell cell : reversed) {
      Set<String> usual = letters(ofSameDigit(ranked.get(1), cell));
      Set<String> both = letters(ofSameDigit(segments, cell));
      boolean needed = !isWhole(usual) && !usual.containsAll(cell.label().segments());
      if (!needed || !canBeDigit(both)) {
        series.addAll(cell.label().segments());
      }
    }
    return reversed.stream().filter(cell -> series.containsAll(cell.label().segments())).toList();
  }

  private static boolean isWhole(Set<String> letters) {
    return StandardDigits.KINDS.stream().anyMatch(kind -> letters.containsAll(kind.segments()));
  }

  // A digit that is nearly whole has a typing error, which must not turn its other cells into
  // icons.
  private static boolean canBeDigit(Set<String> letters) {
    return letters.equals(DraftDigit.ONE)
        || letters.size() >= DigitKind.SEVEN.segments().size() - 2;
  }

  private static List<LabelledCell> ofSameDigit(List<LabelledCell> cells, LabelledCell cell) {
    return cells.stream().filter(it -> it.label().number().equals(cell.label().number())).toList();
  }

  private static Set<String> letters(Collection<LabelledCell> cells) {
    return cells.stream()
        .flatMap(cell -> cell.label().segments().stream())
        .collect(Collectors.toSet());
  }
}
