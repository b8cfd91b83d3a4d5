package io.segmenta.support.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the writes that change one RAM image into another in the fewest bytes. */
public final class Runs {
  private Runs() {}

  /** What a write costs on one chip. */
  @FunctionalInterface
  public interface WriteCost {
    /**
     * Returns the cheapest single write of these addresses. In a ring, the last may exceed the
     * size.
     */
    Run cover(int first, int last);
  }

  /** Returns the cheapest writes, and of those the fewest, for a RAM that ends. */
  public static List<Run> inLine(int[] held, int[] wanted, WriteCost writeCost) {
    return split(changed(held, wanted), 0, wanted.length, writeCost);
  }

  /** Returns the cheapest writes for a RAM whose last address is followed by its first. */
  public static List<Run> inRing(int[] held, int[] wanted, WriteCost writeCost) {
    int[] changed = changed(held, wanted);
    List<Run> best = split(changed, 0, wanted.length, writeCost);
    for (int opening = 1; opening < changed.length; opening++) {
      // Splitting adjacent addresses never saves bytes, so the ring is only cut at gaps.
      if (changed[opening] - changed[opening - 1] > 1) {
        List<Run> plan = split(changed, opening, wanted.length, writeCost);
        best = cost(plan) < cost(best) ? plan : best;
      }
    }
    return best;
  }

  /** Returns the bytes that all the writes put on the bus. */
  public static int cost(List<Run> runs) {
    int cost = 0;
    for (Run run : runs) {
      cost += run.cost();
    }
    return cost;
  }

  private static int[] changed(int[] held, int[] wanted) {
    int[] changed = new int[wanted.length];
    int count = 0;
    for (int address = 0; address < wanted.length; address++) {
      if (held[address] != wanted[address]) {
        changed[count++] = address;
      }
    }
    return Arrays.copyOf(changed, count);
  }

  /** The cheapest way to write a run and all that follows it. */
  private record Plan(Run run, int next, int cost, int writes) {}

  /** Groups the changed addresses into runs, working back from the last of them. */
  private static List<Run> split(int[] changed, int opening, int size, WriteCost writeCost) {
    int count = changed.length;
    Plan[] from = new Plan[count + 1];
    from[count] = new Plan(Run.IMPOSSIBLE, count, 0, 0);
    for (int i = count - 1; i >= 0; i--) {
      int first = changed[(opening + i) % count];
      for (int next = count; next > i; next--) {
        int last = changed[(opening + next - 1) % count];
        Run run = writeCost.cover(first, last < first ? last + size : last);
        int cost = run.cost() + from[next].cost();
        int writes = 1 + from[next].writes();
        Plan best = from[i];
        if (best == null || cost < best.cost() || (cost == best.cost() && writes < best.writes())) {
          from[i] = new Plan(run, next, cost, writes);
        }
      }
    }
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < count; i = from[i].next()) {
      runs.add(from[i].run());
    }
    return runs;
  }
}
