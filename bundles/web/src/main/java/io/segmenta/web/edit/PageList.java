package io.segmenta.web.edit;

import io.segmenta.support.edit.Trees;
import io.segmenta.support.keys.Shape;
import io.segmenta.support.tree.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells which page is which in several versions of a list. The maps keep the list's order. */
final class PageList {
  static final String NAME = "name";
  // A form adds this key to a page that it renames, with the name that the page had.
  private static final String WAS = "$was";

  private PageList() {}

  static Map<String, Node> byName(@Nullable Node list) {
    return index(list, PageList::name);
  }

  /** Indexes a form's pages. A new one may have taken the name that another has given up. */
  static Map<String, Node> byFormerName(@Nullable Node list) {
    Set<String> givenUp =
        items(list).stream().flatMap(it -> text(it, WAS).stream()).collect(Collectors.toSet());
    Map<String, Node> pages =
        index(
            list,
            page ->
                text(page, WAS)
                    .orElse(givenUp.contains(name(page)) ? name(page) + " (new)" : name(page)));
    pages.replaceAll((id, page) -> Trees.without(page, List.of(WAS)));
    return pages;
  }

  /** Indexes a file's pages. One that differs from a vanished one only in name was renamed. */
  static Map<String, Node> byLikelyFormerName(@Nullable Node list, Map<String, Node> base) {
    Map<String, String> former = new LinkedHashMap<>();
    Map<String, Node> old = withoutNames(base);
    Map<String, Node> now = withoutNames(byName(list));
    for (String name : old.keySet()) {
      Rename.likelyNewName(name, old, now).ifPresent(to -> former.put(to, name));
    }
    return index(list, page -> former.getOrDefault(name(page), name(page)));
  }

  /**
   * Maps each slot in the order to the file's page that fills it. A page fills its own slot. A new
   * page instead fills the slot of a removed one, if that was the only page to have one of its
   * settings.
   */
  static Map<String, String> slots(
      Map<String, Node> file, Map<String, Node> base, Set<String> draft) {
    Map<String, String> slots = new LinkedHashMap<>();
    file.forEach(
        (id, page) -> {
          Optional<String> former =
              Merge.entriesOf(page).entrySet().stream()
                  .filter(setting -> !base.containsKey(id) && !draft.contains(id))
                  .map(setting -> having(setting, base))
                  .filter(ids -> ids.size() == 1)
                  .map(ids -> ids.get(0))
                  .filter(it -> !file.containsKey(it) && !slots.containsKey(it))
                  .findFirst();
          slots.put(former.orElse(id), id);
        });
    return slots;
  }

  private static List<String> having(Map.Entry<String, Node> setting, Map<String, Node> pages) {
    return pages.keySet().stream()
        .filter(
            id ->
                Merge.alike(
                    setting.getValue(), Merge.entriesOf(pages.get(id)).get(setting.getKey())))
        .toList();
  }

  /** Returns a page with the name of another. */
  static Node namedLike(Node page, Node other) {
    return Trees.at(other, List.of(NAME))
        .map(name -> Trees.with(page, List.of(NAME), name))
        .orElse(page);
  }

  /** Returns settings without what a form has noted on their pages. */
  static Node withoutMarks(Node node, Shape shape) {
    Node below =
        Trees.mapChildren(
            node,
            (key, child) -> shape.child(key).map(it -> withoutMarks(child, it)).orElse(child));
    return Merge.isListOfPages(shape)
        ? Trees.mapChildren(below, (position, page) -> Trees.without(page, List.of(WAS)))
        : below;
  }

  static String name(Node page) {
    return text(page, NAME).orElse("");
  }

  private static Map<String, Node> withoutNames(Map<String, Node> pages) {
    Map<String, Node> bare = new LinkedHashMap<>(pages);
    bare.replaceAll((id, page) -> Trees.without(page, List.of(NAME)));
    return bare;
  }

  private static Map<String, Node> index(@Nullable Node list, Function<Node, String> identity) {
    Map<String, Node> pages = new LinkedHashMap<>();
    for (Node page : items(list)) {
      String id = identity.apply(page);
      // Keep both pages of one name, so that the check of the result reports the duplicate.
      pages.put(pages.containsKey(id) ? id + " (" + pages.size() + ")" : id, page);
    }
    return pages;
  }

  private static List<Node> items(@Nullable Node list) {
    return list instanceof Node.Sequence sequence ? sequence.items() : List.of();
  }

  private static Optional<String> text(Node page, String key) {
    return Trees.at(page, List.of(key))
        .map(node -> node instanceof Node.Scalar scalar ? scalar.text() : "");
  }
}
