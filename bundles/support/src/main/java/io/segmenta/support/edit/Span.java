package io.segmenta.support.edit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/**
 * Where a node is written in a text, from its anchor to its last character.
 *
 * @param flow whether it is a collection in brackets
 * @param scalar its characters, if it is a scalar
 * @param anchor the name that it defines, or that it refers to if it is an alias
 * @param children the items of a list, or the keys and values of a mapping in turn
 */
public record Span(
    Event.ID kind,
    boolean flow,
    int start,
    int end,
    String scalar,
    String anchor,
    List<Span> children) {
  public record Pair(Span key, Span value) {}

  /** Parses valid YAML; empty if it holds no document. */
  public static Optional<Span> of(String text) {
    return new Reader(text).document();
  }

  boolean isMapping() {
    return kind == Event.ID.MappingStart;
  }

  boolean isSequence() {
    return kind == Event.ID.SequenceStart;
  }

  public boolean isBlock() {
    return !flow && !children.isEmpty();
  }

  boolean isAlias() {
    return kind == Event.ID.Alias;
  }

  /** Returns it and all that it holds, in the order of the text. */
  Stream<Span> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Span::all));
  }

  /** Returns the first name that an alias uses with no anchor above it. */
  Optional<String> missingAnchor() {
    Set<String> defined = new HashSet<>();
    for (Span span : all().toList()) {
      if (defined.add(span.anchor) && span.isAlias()) {
        return Optional.of(span.anchor);
      }
    }
    return Optional.empty();
  }

  public List<Pair> pairs() {
    return IntStream.range(0, children.size() / 2)
        .mapToObj(i -> new Pair(children.get(2 * i), children.get(2 * i + 1)))
        .toList();
  }

  Optional<Pair> pair(String key) {
    return pairs().stream().filter(pair -> pair.key().scalar().equals(key)).findFirst();
  }

  private static final class Reader {
    private final String text;
    private final Iterator<Event> events;
    // The parser counts code points, and a string counts chars.
    private final int[] offsets;

    Reader(String text) {
      this.text = text;
      LoadSettings settings = LoadSettings.builder().setBufferSize(text.length() + 2).build();
      events = new Parse(settings).parseString(text).iterator();
      offsets =
          IntStream.iterate(
                  0,
                  at -> at <= text.length(),
                  at -> at < text.length() ? text.offsetByCodePoints(at, 1) : at + 1)
              .toArray();
    }

    Optional<Span> document() {
      while (events.hasNext()) {
        if (events.next().getEventId() == Event.ID.DocumentStart) {
          Span root = span(events.next());
          if (root.end() > root.start()) {
            return Optional.of(root);
          }
        }
      }
      return Optional.empty();
    }

    private Span span(Event event) {
      int start = offset(event.getStartMark());
      String anchor = ((NodeEvent) event).getAnchor().map(Anchor::getValue).orElse("");
      if (!(event instanceof CollectionStartEvent collection)) {
        // A block scalar's mark lies past the blank lines after it.
        int end =
            start + text.substring(start, offset(event.getEndMark())).stripTrailing().length();
        String scalar = event instanceof ScalarEvent written ? written.getValue() : "";
        return new Span(event.getEventId(), false, start, end, scalar, anchor, List.of());
      }
      List<Span> children = new ArrayList<>();
      Event next = events.next();
      for (; !(next instanceof CollectionEndEvent); next = events.next()) {
        children.add(span(next));
      }
      int end =
          collection.isFlow() ? offset(next.getEndMark()) : children.get(children.size() - 1).end();
      return new Span(event.getEventId(), collection.isFlow(), start, end, "", anchor, children);
    }

    private int offset(Optional<Mark> mark) {
      return offsets[mark.orElseThrow().getIndex()];
    }
  }
}
