package io.segmenta.layout;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads the pins of a panel file. A pin written twice is nearly always a mistake, so one that
 * really lights two things is written once, and repeated through a YAML alias.
 */
final class PinReader {
  private record Use(String owner, int line, Node node) {
    @SuppressWarnings("ReferenceEquality") // An alias yields the very node of its anchor.
    boolean isAliasOf(Use other) {
      return node == other.node;
    }
  }

  private final Map<Pin, Use> uses = new HashMap<>();

  /** Returns the line that first names each pin. */
  Map<Pin, Integer> lines() {
    Map<Pin, Integer> lines = new HashMap<>();
    uses.forEach((pin, use) -> lines.put(pin, use.line()));
    return lines;
  }

  Frame optional(Cursor at, String owner) {
    return at.exists() ? required(at, owner, Frame.EMPTY) : Frame.EMPTY;
  }

  /** Reads a pin or a list of pins, of which only the shared ones may have been used before. */
  Frame required(Cursor at, String owner, Frame shared) {
    List<Cursor> items = at.isSequence() ? at.items() : List.of();
    boolean several = !items.isEmpty() && items.get(0).isSequence();
    List<Pin> pins = new ArrayList<>();
    for (Cursor item : several ? items : List.of(at)) {
      Optional<Pin> pin = pin(item);
      if (pin.isEmpty()) {
        item.fault(
            owner + " must be a pin, [SEG, COM] with numbers from 0 to 255, or a list of pins");
        continue;
      }
      Use use = new Use(owner, item.line(), item.node().orElseThrow());
      Use earlier = uses.putIfAbsent(pin.get(), use);
      if (earlier != null
          && !use.isAliasOf(earlier)
          && !shared.isLit(pin.get().seg(), pin.get().com())) {
        item.fault(
            "pin "
                + pin.get()
                + " is used twice: by "
                + owner
                + ", and on line "
                + earlier.line()
                + " by "
                + earlier.owner()
                + "; if they are wired together, write &tie "
                + pin.get()
                + " once and then *tie");
      }
      pins.add(pin.get());
    }
    return Frame.of(pins);
  }

  private static Optional<Pin> pin(Cursor at) {
    if (at.node().orElse(null) instanceof Node.Sequence pair && pair.items().size() == 2) {
      int seg = number(pair.items().get(0));
      int com = number(pair.items().get(1));
      return seg < 0 || com < 0 ? Optional.empty() : Optional.of(new Pin(seg, com));
    }
    return Optional.empty();
  }

  // A cursor of its own keeps the fault out of the file's, which gets one that names the owner.
  private static int number(Node node) {
    return Cursor.root(node).integer(0, Pin.MAX).orElse(-1);
  }
}
