package io.segmenta.support.edit;

import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.tree.Node;
import io.segmenta.support.yaml.Yaml;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Edits YAML text until it parses to a given tree, and preserves its comments and layout. It fixes
 * the first difference and parses again until none is left, so the result is always verified. An
 * alias whose anchor changes or is removed is replaced by its old value.
 */
public final class YamlPatch {
  // Far more than a form changes at once. It ends a patch that makes no progress.
  private static final int MAX_EDITS = 500;
  private static final int USUAL_INDENT = 2;
  // More than two spaces before a comment mean that it is aligned with others.
  private static final Pattern GAP = Pattern.compile(" {3,}(?=#)");
  private static final Pattern REST_OF_LINE = Pattern.compile(" *+(?<comma>,?) *+(#.*)?\n");
  private static final String MERGE = "<<";

  private final Lines lines;
  private final YamlWriter writer;
  private final boolean inOrder;

  private YamlPatch(Lines lines, int indent, boolean inOrder) {
    this.inOrder = inOrder;
    this.lines = lines;
    writer = new YamlWriter(indent);
  }

  /**
   * Returns the text, changed no more than it must be.
   *
   * @param wanted a mapping
   * @throws FaultsException if the text is no YAML
   * @throws RefusedException if the change cannot be made in place
   */
  public static String apply(String text, Node wanted) {
    return apply(text, wanted, false);
  }

  /** Like {@link #apply}, but matches the items of lists by position instead of by name. */
  public static String applyInOrder(String text, Node wanted) {
    return apply(text, wanted, true);
  }

  private static String apply(String text, Node wanted, boolean inOrder) {
    Node now = Yaml.parse(text);
    String patched = text;
    for (int edits = 0; !Trees.same(now, wanted); edits++) {
      if (edits == MAX_EDITS) {
        throw new RefusedException(
            "there are too many changes for one save: edit the YAML instead");
      }
      patched = firstEdit(Lines.of(patched), now, wanted, inOrder);
      try {
        now = Yaml.parse(patched);
      } catch (FaultsException e) {
        throw new RefusedException(
            "a form cannot make this change, so edit the YAML instead: " + e.getMessage());
      }
    }
    return patched;
  }

  private static String firstEdit(Lines lines, Node now, Node wanted, boolean inOrder) {
    Optional<Span> root = Span.of(lines.text());
    YamlPatch patch =
        new YamlPatch(lines, root.map(it -> indent(lines, it)).orElse(USUAL_INDENT), inOrder);
    if (root.isEmpty()) {
      return lines.text() + patch.writer.block(wanted, 0);
    }
    Span all = root.get();
    String edited =
        patch
            .within(all, now, wanted)
            .orElseGet(() -> lines.replace(all.start(), all.end(), patch.writer.block(wanted, 0)));
    // Before an anchor is removed, its aliases must be replaced by its value.
    return missingAnchor(edited).flatMap(name -> patch.expandAlias(all, now, name)).orElse(edited);
  }

  private static Optional<String> missingAnchor(String text) {
    try {
      return Span.of(text).flatMap(Span::missingAnchor);
    } catch (YamlEngineException e) {
      // The caller parses the text next, and reports the error.
      return Optional.empty();
    }
  }

  /** Replaces the first alias of this name by its value. */
  private Optional<String> expandAlias(Span span, Node now, String name) {
    Predicate<Span> holdsIt =
        at -> at.all().anyMatch(it -> it.isAlias() && it.anchor().equals(name));
    if (now instanceof Node.Sequence list) {
      for (int i = 0; i < span.children().size(); i++) {
        Span item = span.children().get(i);
        if (holdsIt.test(item)) {
          return item.isAlias()
              ? Optional.of(put(item, YamlWriter.inline(list.items().get(i), span.flow())))
              : expandAlias(item, list.items().get(i), name);
        }
      }
      return Optional.empty();
    }
    for (Span.Pair pair : span.pairs()) {
      if (holdsIt.test(pair.value())) {
        Optional<Node> value = Trees.child(now, pair.key().scalar());
        if (value.isEmpty()) {
          return unmerge(span, now);
        }
        return pair.value().isAlias()
            ? Optional.of(replace(span, pair, value.get()))
            : expandAlias(pair.value(), value.get(), name);
      }
    }
    return Optional.empty();
  }

  /** Writes out one key that comes from a {@code <<} merge. If none is left, removes the merge. */
  private Optional<String> unmerge(Span mapping, Node wanted) {
    return Trees.entries(wanted).entrySet().stream()
        .filter(entry -> mapping.pair(entry.getKey()).isEmpty())
        .findFirst()
        .map(entry -> add(mapping, entry))
        .or(() -> mapping.pair(MERGE).map(pair -> remove(mapping, pair)));
  }

  private static int indent(Lines lines, Span root) {
    return root.pairs().stream()
        .filter(pair -> pair.value().isMapping() && pair.value().isBlock())
        .map(
            pair ->
                lines.column(pair.value().children().get(0).start())
                    - lines.column(pair.key().start()))
        .findFirst()
        .orElse(USUAL_INDENT);
  }

  /** Edits a part of a collection, unless the whole must be replaced. */
  private Optional<String> within(Span span, Node now, Node wanted) {
    if (span.children().isEmpty()) {
      return Optional.empty();
    }
    if (span.isMapping() && wanted instanceof Node.Mapping) {
      return inMapping(span, now, wanted);
    }
    if (span.isSequence() && now instanceof Node.Sequence a && wanted instanceof Node.Sequence b) {
      // A list that starts on the line of another's dash cannot be edited line by line.
      return span.flow() || lines.isFirstOnItsLine(head(span, span.children().get(0)))
          ? Optional.of(inSequence(span, a.items(), b.items()))
          : Optional.empty();
    }
    return Optional.empty();
  }

  private Optional<String> inMapping(Span span, Node now, Node wanted) {
    List<String> unwanted =
        Trees.entries(now).keySet().stream().filter(k -> Trees.child(wanted, k).isEmpty()).toList();
    for (Map.Entry<String, Node.Entry> entry : Trees.entries(wanted).entrySet()) {
      Node value = entry.getValue().value();
      Optional<Node> old = Trees.child(now, entry.getKey());
      if (old.isEmpty()) {
        Optional<Span.Pair> renamed =
            unwanted.stream()
                .filter(key -> !(value instanceof Node.Scalar))
                .filter(key -> Trees.same(Trees.child(now, key).orElseThrow(), value))
                .findFirst()
                .flatMap(span::pair);
        String key = YamlWriter.text(entry.getKey(), span.flow());
        return Optional.of(renamed.map(p -> put(p.key(), key)).orElseGet(() -> add(span, entry)));
      }
      if (!Trees.same(old.get(), value)) {
        // A key that is not written here comes from a merge, so adding it overrides that.
        return span.pair(entry.getKey())
            .map(p -> within(p.value(), old.get(), value).orElseGet(() -> replace(span, p, value)))
            .or(() -> Optional.of(add(span, entry)));
      }
    }
    return span.pair(unwanted.get(0))
        .map(pair -> remove(span, pair))
        .or(() -> unmerge(span, wanted));
  }

  private String inSequence(Span span, List<Node> now, List<Node> wanted) {
    int at = 0;
    while (at < now.size() && at < wanted.size() && Trees.same(now.get(at), wanted.get(at))) {
      at++;
    }
    if (at == now.size()) {
      return insert(span, at, wanted.get(at));
    }
    Span item = span.children().get(at);
    boolean stays = find(now.get(at), wanted, at) >= 0;
    int source = at < wanted.size() && !inOrder ? find(wanted.get(at), now, at) : -1;
    if (!stays && (now.size() > wanted.size() || source > at)) {
      return remove(span, head(span, item), item.end());
    }
    Node value = wanted.get(at);
    if (source > at) {
      return swap(span, item, span.children().get(source));
    }
    if (source < 0 && stays && !inOrder) {
      return insert(span, at, value);
    }
    return within(item, now.get(at), value)
        .orElseGet(() -> put(item, YamlWriter.inline(value, span.flow())));
  }

  /** Finds an item at or after a position. Items with a name, such as pages, match by name. */
  private static int find(Node item, List<Node> items, int from) {
    Node identity = Trees.child(item, "name").orElse(item);
    return IntStream.range(from, items.size())
        .filter(i -> Trees.same(identity, Trees.child(items.get(i), "name").orElse(items.get(i))))
        .findFirst()
        .orElse(-1);
  }

  private String add(Span mapping, Map.Entry<String, Node.Entry> entry) {
    if (mapping.flow()) {
      return append(mapping, YamlWriter.pair(entry));
    }
    int column = lines.column(mapping.children().get(0).start());
    int at = lines.nextPastComments(mapping.end(), column);
    return lines.replace(at, at, writer.entry(entry.getKey(), entry.getValue().value(), column));
  }

  private String insert(Span list, int position, Node item) {
    boolean last = position == list.children().size();
    if (list.flow()) {
      String text = YamlWriter.inline(item, true);
      return last ? append(list, text) : prepend(list.children().get(position), text);
    }
    int column = lines.column(head(list, list.children().get(0)));
    int at =
        last
            ? lines.nextPastComments(list.end(), column)
            : lines.startWithComments(head(list, list.children().get(position)));
    return lines.replace(at, at, writer.item(item, column));
  }

  private String prepend(Span next, String item) {
    if (restOfOwnLine(next.start(), next.end()).isEmpty()) {
      return lines.replace(next.start(), next.start(), item + ", ");
    }
    int at = lines.startWithComments(next.start());
    return lines.replace(at, at, " ".repeat(lines.column(next.start())) + item + ",\n");
  }

  private String append(Span brackets, String part) {
    List<Span> parts = brackets.children();
    int start = parts.get(parts.size() - (brackets.isMapping() ? 2 : 1)).start();
    int end = parts.get(parts.size() - 1).end();
    Optional<Matcher> rest = restOfOwnLine(start, end);
    if (rest.isEmpty()) {
      return lines.replace(end, end, ", " + part);
    }
    String comma = rest.get().group("comma").isEmpty() ? "," : "";
    String line = " ".repeat(lines.column(start)) + part + "\n";
    return lines.replace(end, rest.get().end(), comma + rest.get().group() + line);
  }

  /** Returns the comma and comment after an entry in brackets, if it shares no line with others. */
  private Optional<Matcher> restOfOwnLine(int start, int end) {
    Matcher rest = REST_OF_LINE.matcher(lines.text()).region(end, lines.text().length());
    return lines.isFirstOnItsLine(start) && rest.lookingAt() ? Optional.of(rest) : Optional.empty();
  }

  private String replace(Span mapping, Span.Pair pair, Node value) {
    Span old = pair.value();
    if (mapping.flow()) {
      return lines.replace(pair.key().end(), old.end(), ": " + YamlWriter.inline(value, true));
    }
    int colon = lines.text().indexOf(':', pair.key().end()) + 1;
    int column = lines.column(pair.key().start());
    boolean oneLine = YamlWriter.fitsOneLine(value) && (column > 0 || value instanceof Node.Scalar);
    if (oneLine && !old.isBlock() && old.end() > old.start()) {
      return putBeforeComment(old, YamlWriter.inline(value, false));
    }
    int end = Math.max(colon, old.end());
    // The key's line keeps its comment.
    int lineEnd = lines.next(old.isBlock() ? colon : end);
    String comment = lines.text().substring(old.isBlock() ? colon : end, lineEnd);
    String kept = comment.strip().startsWith("#") ? comment : "\n";
    return lines.replace(
        colon,
        lines.next(end),
        oneLine
            ? " " + YamlWriter.inline(value, false) + kept
            : kept + writer.beneath(value, column));
  }

  private String remove(Span mapping, Span.Pair pair) {
    return remove(mapping, pair.key().start(), pair.value().end());
  }

  private String remove(Span collection, int start, int end) {
    String text = lines.text();
    if (collection.flow() && restOfOwnLine(start, end).isEmpty()) {
      String before = text.substring(collection.start(), start).stripTrailing();
      int comma = collection.start() + before.length() - 1;
      if (before.endsWith(",") && lines.start(comma) == lines.start(start)) {
        return lines.replace(comma, end, "");
      }
      String after = text.substring(end, collection.end());
      return lines.replace(start, collection.end(), after.replaceFirst("^\\s*, *", ""));
    }
    // The first key of a list's item shares its line with the dash, which stays.
    return lines.isFirstOnItsLine(start)
        ? lines.removeLines(
            lines.startWithComments(start), lines.nextPastComments(end, lines.column(start)))
        : lines.replace(start, lines.next(end) - 1, "");
  }

  private String swap(Span list, Span one, Span other) {
    if (list.flow()) {
      Optional<Matcher> rest = restOfOwnLine(other.start(), other.end());
      if (rest.isEmpty() || restOfOwnLine(one.start(), one.end()).isEmpty()) {
        return lines.swap(one.start(), one.end(), other.start(), other.end());
      }
      // Whole lines can change places once the last has a comma too.
      if (rest.get().group("comma").isEmpty()) {
        return lines.replace(other.end(), other.end(), ",");
      }
    }
    int first = head(list, one);
    int second = head(list, other);
    return lines.swap(
        lines.startWithComments(first),
        lines.nextPastComments(one.end(), lines.column(first)),
        lines.startWithComments(second),
        lines.nextPastComments(other.end(), lines.column(second)));
  }

  /** Returns where an item starts, with its dash if it has one. */
  private int head(Span list, Span item) {
    return list.flow() ? item.start() : lines.dash(item.start());
  }

  /** Replaces a value so that a comment which is lined up beside it keeps its column. */
  private String putBeforeComment(Span span, String text) {
    Matcher gap = GAP.matcher(lines.text()).region(span.end(), lines.text().length());
    if (!gap.lookingAt()) {
      return put(span, text);
    }
    int spaces = Math.max(2, gap.end() - span.start() - text.length());
    boolean oneLine = lines.start(span.start()) == lines.start(span.end());
    return lines.replace(span.start(), gap.end(), text + (oneLine ? " ".repeat(spaces) : "  "));
  }

  private String put(Span span, String text) {
    return lines.replace(span.start(), span.end(), span.end() > span.start() ? text : " " + text);
  }
}
