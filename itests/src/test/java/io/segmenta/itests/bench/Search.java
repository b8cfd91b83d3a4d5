package io.segmenta.itests.bench;

import io.segmenta.api.driver.ChipState;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the fewest bytes for one update by trying every set of writes. Some write has to set the
 * first wrong bit, so it tries each that does, and goes on with the bits that are left.
 */
final class Search {
  private final Rules rules;
  private final Map<Position, Integer> known = new HashMap<>();

  private record Position(BitSet wrong, boolean hadSticky) {}

  private Search(Rules rules) {
    this.rules = rules;
  }

  static int leastBytes(Rules rules, ChipState held, ChipState wanted) {
    BitSet wrong = new BitSet();
    held.frame().pins().forEach(pin -> wrong.flip(rules.bit(pin)));
    wanted.frame().pins().forEach(pin -> wrong.flip(rules.bit(pin)));
    return new Search(rules).least(new Position(wrong, false))
        + rules.settings(held, wanted, !wrong.isEmpty());
  }

  private int least(Position position) {
    if (position.wrong().isEmpty()) {
      return 0;
    }
    Integer remembered = known.get(position);
    if (remembered != null) {
      return remembered;
    }
    int first = position.wrong().nextSetBit(0);
    int least = Integer.MAX_VALUE;
    for (Rules.Write write : rules.writes) {
      if (write.bytes() < least && write.bits().get(first)) {
        BitSet left = (BitSet) position.wrong().clone();
        left.andNot(write.bits());
        boolean sticky = rules.sticky(write);
        int bytes = write.bytes() + (sticky ? rules.surcharge(!position.hadSticky()) : 0);
        least = Math.min(least, bytes + least(new Position(left, position.hadSticky() || sticky)));
      }
    }
    known.put(position, least);
    return least;
  }
}
