package io.segmenta.web.edit;

import io.segmenta.support.edit.Trees;
import io.segmenta.support.keys.Shape;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Node;
import io.segmenta.web.edit.FormEdit.Side;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A three-way merge of settings by key, and of pages by name. "Base" is what a form was opened on,
 * "mine" is its draft, and "theirs" is the file as it is now. Null stands for an absent entry.
 */
final class Merge {
  /**
   * The pages of one of the file's lists that stay, in the file's order.
   *
   * @param kept as they are
   * @param renamed with their new names, and no other change
   */
  record KeptPages(List<String> path, List<Node> kept, List<Node> renamed) {}

  private record Place(List<String> path, Shape shape) {
    Place child(String key) {
      return new Place(
          Stream.concat(path.stream(), Stream.of(key)).toList(),
          shape.child(key).orElse(Shape.Scalar.TEXT));
    }
  }

  private final Side winner;
  private final List<String> conflicts = new ArrayList<>();
  private final List<KeptPages> keptPages = new ArrayList<>();

  Merge(Side winner) {
    this.winner = winner;
  }

  List<String> conflicts() {
    return conflicts;
  }

  List<KeptPages> keptPages() {
    return keptPages;
  }

  /** Merges what stands behind a top-level key. */
  Optional<Node> section(
      String key, Shape shape, @Nullable Node base, @Nullable Node mine, @Nullable Node theirs) {
    return Optional.ofNullable(merge(new Place(List.of(key), shape), base, mine, theirs));
  }

  private @Nullable Node merge(
      Place place, @Nullable Node base, @Nullable Node mine, @Nullable Node theirs) {
    if (alike(base, mine)) {
      return theirs;
    }
    List<Node> present =
        Stream.of(Stream.ofNullable(base), Stream.ofNullable(mine), Stream.ofNullable(theirs))
            .flatMap(it -> it)
            .toList();
    // A collection that is absent is only empty, but an entry that is absent has been removed.
    boolean hasEntries = place.shape() instanceof Shape.MapOf || present.size() == 3;
    Node merged;
    if (isListOfPages(place.shape()) && allAre(Node.Sequence.class, present)) {
      merged = pages(place, base, mine, theirs);
    } else if (hasEntries && allAre(Node.Mapping.class, present)) {
      merged = entries(place, entriesOf(base), entriesOf(mine), entriesOf(theirs));
    } else {
      return whole(
          place, base, mine == null ? null : PageList.withoutMarks(mine, place.shape()), theirs);
    }
    return Trees.isEmpty(merged) && (mine == null || theirs == null) ? null : merged;
  }

  private @Nullable Node whole(
      Place place, @Nullable Node base, @Nullable Node mine, @Nullable Node theirs) {
    if (alike(mine, theirs)) {
      return theirs;
    }
    if (alike(base, theirs)) {
      return mine;
    }
    return conflict(place, describe(base, mine, theirs)) == Side.MINE ? mine : theirs;
  }

  private Node entries(
      Place place, Map<String, Node> base, Map<String, Node> mine, Map<String, Node> theirs) {
    Set<String> keys = new LinkedHashSet<>(theirs.keySet());
    keys.addAll(mine.keySet());
    Map<String, Node.Entry> merged = new LinkedHashMap<>();
    for (String key : keys) {
      Node value = merge(place.child(key), base.get(key), mine.get(key), theirs.get(key));
      if (value != null) {
        merged.put(key, new Node.Entry(value, 1));
      }
    }
    return new Node.Mapping(merged, 1);
  }

  private Node pages(
      Place place, @Nullable Node opened, @Nullable Node draft, @Nullable Node file) {
    Map<String, Node> base = PageList.byName(opened);
    Map<String, Node> mine = PageList.byFormerName(draft);
    Map<String, Node> theirs = PageList.byLikelyFormerName(file, base);
    Map<String, Node> merged = new LinkedHashMap<>();
    // A page that was renamed and changed in the file counts as new, but the form's order still
    // applies to it.
    Map<String, String> slots = PageList.slots(theirs, base, mine.keySet());
    for (String slot : order(place, base.keySet(), mine.keySet(), slots.keySet())) {
      for (String id : new LinkedHashSet<>(List.of(slots.getOrDefault(slot, slot), slot))) {
        Node page = merge(place.child(id), base.get(id), mine.get(id), theirs.get(id));
        if (page != null) {
          merged.put(id, page);
        }
      }
    }
    List<Node> kept = new ArrayList<>();
    List<Node> renamed = new ArrayList<>();
    theirs.forEach(
        (id, page) -> {
          Node result = merged.get(id);
          if (result != null) {
            kept.add(page);
            renamed.add(PageList.namedLike(page, result));
          }
        });
    if (!theirs.isEmpty() && !merged.isEmpty()) {
      keptPages.add(new KeptPages(place.path(), kept, renamed));
    }
    return new Node.Sequence(List.copyOf(merged.values()), 1);
  }

  /** Takes the order of the side that moved pages, and fits in those that only the other has. */
  private List<String> order(Place place, Set<String> base, Set<String> mine, Set<String> theirs) {
    List<String> old = base.stream().filter(mine::contains).filter(theirs::contains).toList();
    List<String> myOrder = mine.stream().filter(old::contains).toList();
    List<String> theirOrder = theirs.stream().filter(old::contains).toList();
    boolean mineLeads = !myOrder.equals(old);
    if (mineLeads && !theirOrder.equals(old) && !theirOrder.equals(myOrder)) {
      String now = Words.oneLine(String.join(", ", theirs));
      mineLeads = conflict(place, "you changed the order, but it is now " + now) == Side.MINE;
    }
    List<String> order = new ArrayList<>(mineLeads ? mine : theirs);
    Set<String> other = mineLeads ? theirs : mine;
    int at = 0;
    for (String id : other) {
      if (order.contains(id)) {
        at = order.indexOf(id) + 1;
        continue;
      }
      while (at < order.size() && !other.contains(order.get(at))) {
        at++;
      }
      order.add(at++, id);
    }
    return order;
  }

  private Side conflict(Place place, String what) {
    conflicts.add(Words.oneLine(String.join(".", place.path())) + ": " + what);
    return winner;
  }

  private static String describe(@Nullable Node base, @Nullable Node mine, @Nullable Node theirs) {
    if (theirs == null) {
      return "you changed it, but someone else removed or renamed it";
    }
    if (mine == null) {
      return "you removed it, but someone else changed it";
    }
    if (mine instanceof Node.Scalar a && theirs instanceof Node.Scalar b) {
      return "you set " + Words.quote(a.text()) + ", but it is now " + Words.quote(b.text());
    }
    return base == null
        ? "you added it, but someone else added one of the same name"
        : "you changed it, but someone else changed it differently";
  }

  /** Compares two trees with their numbers as the browser gets them. */
  static boolean alike(@Nullable Node one, @Nullable Node other) {
    if (one == null || other == null) {
      return one == null && other == null;
    }
    return Trees.same(Trees.forBrowser(one), Trees.forBrowser(other));
  }

  static boolean isListOfPages(Shape shape) {
    return shape instanceof Shape.ListOf list && list.each().child(PageList.NAME).isPresent();
  }

  private static boolean allAre(Class<? extends Node> kind, List<Node> nodes) {
    return nodes.stream().allMatch(node -> kind.isInstance(node) || Trees.isEmpty(node));
  }

  static Map<String, Node> entriesOf(@Nullable Node node) {
    Map<String, Node> values = new LinkedHashMap<>();
    if (node != null) {
      Trees.entries(node).forEach((key, entry) -> values.put(key, entry.value()));
    }
    return values;
  }
}
