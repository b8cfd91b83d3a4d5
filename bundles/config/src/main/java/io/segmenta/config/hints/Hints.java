package io.segmenta.config.hints;

import static io.segmenta.support.text.Words.quote;

import io.segmenta.api.input.Fault;
import io.segmenta.support.keys.Key;
import io.segmenta.support.keys.Shape;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds what was meant where a key is misplaced or misspelled. One such mistake causes several
 * faults, none of which names it. A hint only ever replaces faults, so it cannot reject a file that
 * the readers accept.
 */
public final class Hints {
  /** A mistake, and the entries whose faults it explains. */
  private record Hint(List<Cursor> entries, String cause) {
    boolean explains(Fault fault) {
      return entries.stream()
          .anyMatch(at -> at.line() <= fault.line() && fault.line() <= lastLine(at));
    }
  }

  private final List<Hint> hints = new ArrayList<>();

  private final Function<String, Optional<String>> whyForbidden;

  private Hints(Function<String, Optional<String>> whyForbidden) {
    this.whyForbidden = whyForbidden;
  }

  /**
   * Returns a document's faults by line, with a hint in place of those that come from one mistake.
   *
   * @param whyForbidden says of a top-level key why this document must not have it, if so
   */
  public static List<Fault> explain(
      Node document,
      Shape.Section keys,
      Function<String, Optional<String>> whyForbidden,
      List<Fault> faults) {
    Hints found = new Hints(whyForbidden);
    found.visit(new Location(Cursor.root(document), keys, false, null));
    Stream<Fault> explained =
        found.hints.stream()
            .filter(hint -> faults.stream().anyMatch(hint::explains))
            .map(hint -> new Fault(hint.entries().get(0).line(), hint.cause()));
    Stream<Fault> others =
        faults.stream().filter(fault -> found.hints.stream().noneMatch(it -> it.explains(fault)));
    return Stream.concat(explained, others).sorted(Comparator.comparingInt(Fault::line)).toList();
  }

  private void visit(Location place) {
    Cursor at = place.at();
    boolean isList = place.shape() instanceof Shape.ListOf;
    if (!place.shape().isTree() || !at.exists()) {
      return;
    }
    if (isList ? !at.isSequence() : !at.isMapping()) {
      wrongForm(place).ifPresent(cause -> hints.add(new Hint(List.of(at), cause)));
      return;
    }
    // Entries that belong further in, by the keys that lead there.
    Map<List<String>, List<Cursor>> misplaced = new LinkedHashMap<>();
    Optional<Cursor> before = Optional.empty();
    for (Cursor entry : Location.beneath(at)) {
      if (forbiddenIn(place, entry.key()).isPresent()) {
        continue;
      }
      Optional<Location> child = place.child(entry).filter(it -> isList || isInPlace(it, place));
      if (child.isPresent()) {
        visit(child.get());
        before = Optional.of(entry);
        continue;
      }
      Optional<String> cause =
          missingSpace(place.shape(), entry.key()).or(() -> synonym(place, entry));
      Optional<List<String>> path = pathInto(place, entry, before);
      if (cause.isEmpty() && path.isPresent()) {
        misplaced.computeIfAbsent(path.get(), keys -> new ArrayList<>()).add(entry);
      } else {
        cause
            .or(() -> tooDeep(place, entry))
            .ifPresent(it -> hints.add(new Hint(List.of(entry), it)));
      }
    }
    misplaced.forEach((path, entries) -> hints.add(tooShallow(place, path, entries)));
  }

  // Displays and fields can have any name, so only its content gives a misplaced key away.
  private static boolean isInPlace(Location child, Location parent) {
    Cursor entry = child.at();
    if (!(parent.shape() instanceof Shape.MapOf && child.shape() instanceof Shape.Section)) {
      return true;
    }
    if (child.hasShortForm() && Location.isSingleValue(entry)) {
      // An icon may well be called clock, and a bar max.
      return !Location.isSingleValue(parent.at().get("topic")) || !child.takes(entry);
    }
    // A field is often called power, which a display has as a key too.
    return entry.key().equalsIgnoreCase("power")
        || Location.beneath(entry).stream().anyMatch(child::takes)
        || child.outwards().noneMatch(place -> place.takes(entry));
  }

  /** For a single value written in place of a section, guesses which key was meant. */
  private static String likelyKey(Shape.Section section, String text) {
    for (Key<?> key : section.keys()) {
      if (key.shape() instanceof Shape.Either either
          && either.single() instanceof Shape.Choice choice
          && choice.words().stream().anyMatch(text::equalsIgnoreCase)) {
        return key.name();
      }
    }
    boolean isValue = section.names().contains("value") && !text.contains("/");
    return isValue ? "value" : section.names().get(0);
  }

  private static Optional<String> wrongForm(Location place) {
    Cursor at = place.at();
    if (place.shape() instanceof Shape.Section section && Location.isSingleValue(at)) {
      String text = at.text().orElse("");
      String key = likelyKey(section, text);
      String example =
          "%s holds keys with values, as in %s: {%s}"
              .formatted(quote(at.key()), at.key(), Example.entry(key, text));
      boolean named =
          !place.hasShortForm() && place.parent() != null && !place.parent().at().isSequence();
      return missingSpace(section, text).or(() -> Optional.of(example).filter(it -> named));
    }
    if (place.shape() instanceof Shape.MapOf && at.isSequence()) {
      return Optional.of(
          "%s is not a list, so its entries have no dash: write %s: {%s: ...}"
              .formatted(quote(at.key()), at.key(), Example.usualName(at)));
    }
    return Optional.empty();
  }

  private static Optional<String> missingSpace(Shape shape, String text) {
    String[] sides = text.split(":", 2);
    if (sides.length < 2 || !(shape instanceof Shape.Section) || shape.child(sides[0]).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of("put a space after the colon: write " + Example.entry(sides[0], sides[1]));
  }

  private static Optional<String> synonym(Location place, Cursor entry) {
    return Synonyms.keysFor(entry.key())
        .filter(
            key -> place.shape() instanceof Shape.Section && place.shape().child(key).isPresent())
        // Suggest only keys that are absent. 'port' is the exception, as it belongs in the address.
        .filter(key -> !place.at().get(key).exists() || entry.key().equalsIgnoreCase("port"))
        .findFirst()
        .map(
            key ->
                "unknown key %s; did you mean %s?%s"
                    .formatted(quote(entry.key()), quote(key), Synonyms.exampleOf(key)));
  }

  private Optional<String> tooDeep(Location place, Cursor entry) {
    return place
        .outwards()
        .filter(outer -> outer.takes(entry))
        .findFirst()
        .map(outer -> forbiddenIn(outer, entry.key()).orElseGet(() -> moveOut(entry, outer)));
  }

  private static String moveOut(Cursor entry, Location outer) {
    String where =
        outer.parent() == null ? "at the start of its line" : "directly under " + nameOf(outer);
    return quote(entry.key()) + " is indented too far: it belongs " + where;
  }

  private Optional<String> forbiddenIn(Location place, String key) {
    return place.parent() == null ? whyForbidden.apply(key) : Optional.empty();
  }

  private static String nameOf(Location place) {
    Location parent = place.parent();
    return parent != null && parent.at().isSequence()
        ? "its entry of " + quote(parent.at().key())
        : quote(place.at().key());
  }

  /** Returns the keys that lead from a place to a section that takes an entry. */
  private static Optional<List<String>> pathInto(
      Location place, Cursor entry, Optional<Cursor> before) {
    if (place.shape() instanceof Shape.MapOf map) {
      return Optional.of(List.of(before.map(Cursor::key).orElse(Example.usualName(place.at()))))
          .filter(path -> Location.takes(Location.longForm(map.each()), entry));
    }
    Optional<Location> above = before.flatMap(place::child);
    if (above.isPresent()
        && above.get().shape() instanceof Shape.MapOf map
        && place.outwards().noneMatch(outer -> outer.takes(entry))
        && Location.beneath(entry).stream()
            .anyMatch(it -> Location.takes(Location.longForm(map.each()), it))) {
      return Optional.of(List.of(above.get().at().key()));
    }
    if (place.outwards().anyMatch(outer -> outer.takes(entry))) {
      return Optional.empty();
    }
    Stream<String> keys = ((Shape.Section) place.shape()).names().stream();
    return search(
        place.shape(), place.at(), Stream.concat(before.map(Cursor::key).stream(), keys), entry);
  }

  private static Optional<List<String>> search(
      Shape shape, Cursor at, Stream<String> keys, Cursor entry) {
    return keys.flatMap(
            key ->
                shape.child(key).flatMap(inner -> within(inner, at.get(key), entry)).stream()
                    .map(rest -> Stream.concat(Stream.of(key), rest.stream()).toList()))
        .findFirst();
  }

  private static Optional<List<String>> within(Shape shape, Cursor at, Cursor entry) {
    if (Location.takes(Location.longForm(shape), entry)) {
      return Optional.of(List.of());
    }
    if (shape instanceof Shape.MapOf) {
      return search(shape, at, Stream.of(Example.nameIn(at)), entry);
    }
    return shape instanceof Shape.Section section
        ? search(shape, at, section.names().stream(), entry)
        : Optional.empty();
  }

  private Hint tooShallow(Location place, List<String> path, List<Cursor> entries) {
    Optional<String> forbidden = forbiddenIn(place, path.get(0));
    if (forbidden.isPresent()) {
      return new Hint(entries, forbidden.get());
    }
    String keys = entries.stream().map(at -> quote(at.key())).collect(Collectors.joining(", "));
    boolean isThere =
        path.size() == 1
            && Location.beneath(place.at()).stream().anyMatch(at -> at.key().equals(path.get(0)));
    String verb =
        isThere ? "must be indented further," : entries.size() == 1 ? "belongs" : "belong";
    List<String> shown = new ArrayList<>(path);
    if (place.shape() instanceof Shape.MapOf) {
      shown.add(0, place.at().key());
    }
    return new Hint(
        entries,
        "%s %s under %s, as in %s"
            .formatted(
                keys, verb, quote(path.get(path.size() - 1)), Example.nested(shown, entries)));
  }

  private static int lastLine(Cursor at) {
    int own = Math.max(at.line(), at.node().map(Node::line).orElse(0));
    return Location.beneath(at).stream().mapToInt(Hints::lastLine).reduce(own, Math::max);
  }
}
