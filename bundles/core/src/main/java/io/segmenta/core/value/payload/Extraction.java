package io.segmenta.core.value.payload;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.value.quantity.TimeReader;
import io.segmenta.core.value.quantity.WrittenTime;
import io.segmenta.support.json.Json;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Node;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a value, its unit and its time lie in a payload, or in one of its members.
 *
 * @param times how to read its stamp
 * @param verbatim whether a payload with no path counts as it is, JSON and quotes included
 * @param takesList whether the path may lead to a list, for a formula to search
 */
public record Extraction(
    Optional<Pointer> path,
    Optional<TextPattern> pattern,
    Optional<Pointer> unitPath,
    Optional<Pointer> timestamp,
    TimeReader times,
    boolean verbatim,
    boolean takesList) {
  private static final int SHOWN_LIST_LENGTH = 200;

  static Extraction verbatim(Optional<Pointer> path) {
    return new Extraction(
        path,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        TimeReader.DEFAULT,
        true,
        false);
  }

  /** Returns its part of {@link Selection#reading()}. */
  String readingKey() {
    return path.map(it -> " at " + it).orElse("") + pattern.map(it -> " matching " + it).orElse("");
  }

  /**
   * Returns its part of {@link Selection#identity()}. Later keys add nothing while they are unused.
   */
  String identity() {
    return " "
        + List.of(unitPath, timestamp, times.zone(), verbatim)
        + times.format().map(it -> " as " + it).orElse("");
  }

  /** Tells whether a member has something at the path. */
  boolean isIn(Node member, Payload payload) {
    return path.map(it -> !it.findAll(member, payload).isEmpty())
        .orElse(member instanceof Node.Scalar);
  }

  /**
   * Returns the value in a member, or else in the whole payload.
   *
   * @throws RefusedException if there is none that can be used
   */
  PickedValue from(Payload payload, @Nullable Node member, StepLog log) {
    PickedValue picked = unstamped(payload, member, log);
    return timestamp.isEmpty() || Numerals.meansNoValue(picked.value())
        ? picked
        : picked.stamped(Optional.of(time(payload, member).asPast(payload.arrival())));
  }

  WrittenTime time(Payload payload, @Nullable Node member) {
    return times.read(beside(timestamp.orElseThrow(), member, payload), payload.arrival());
  }

  PickedValue unstamped(Payload payload, @Nullable Node member, StepLog log) {
    Value value;
    // Only 'each' gives a member other than the whole payload.
    if (path.isPresent() || (member != null && !payload.isRoot(member))) {
      Pointer pointer = path.orElse(new Pointer(List.of()));
      Node root = member == null ? payload.json() : member;
      Optional<PickedValue> list =
          takesList && pattern.isEmpty() ? list(pointer.findAll(root, payload)) : Optional.empty();
      value = list.map(PickedValue::value).orElseGet(() -> value(required(pointer, root, payload)));
      log.step("path", value);
      if (list.isPresent()) {
        return list.get();
      }
    } else {
      value = whole(payload);
    }
    if (pattern.isPresent() && value.kind() != Value.Kind.NONE) {
      value = matched(value.written());
      log.step("pattern", value);
    }
    if (Numerals.meansNoValue(Numerals.withinLimit(value))) {
      return PickedValue.of(value);
    }
    Optional<String> unit = unitPath.map(at -> beside(at, member, payload));
    unit.ifPresent(name -> log.step("unit-path", name));
    return PickedValue.of(value).in(unit);
  }

  private static Optional<PickedValue> list(List<Node> found) {
    if (found.size() != 1 || !(found.get(0) instanceof Node.Sequence list)) {
      return Optional.empty();
    }
    List<String> members =
        list.items().stream()
            .flatMap(
                item ->
                    item instanceof Node.Scalar one && one.kind() != Node.Kind.NULL
                        ? Stream.of(one.text())
                        : Stream.empty())
            .toList();
    String json = Json.write(list);
    String shown =
        json.length() > SHOWN_LIST_LENGTH ? json.substring(0, SHOWN_LIST_LENGTH) + "..." : json;
    return Optional.of(PickedValue.list(Value.text(shown), members));
  }

  private Value whole(Payload payload) {
    if (verbatim) {
      return words(payload.text());
    }
    if (pattern.isEmpty() && payload.isJsonStructure()) {
      throw new RefusedException(
          "the payload is JSON, so the binding needs a 'path'" + payload.describe(payload.json()));
    }
    return words(Payload.unquoted(payload.text()));
  }

  private Value matched(String text) {
    return words(
        pattern
            .orElseThrow()
            .find(text)
            .orElseThrow(
                () ->
                    new NotInPayloadException("the pattern does not match " + Words.quote(text))));
  }

  // Tasmota names the time and the unit once, above all members.
  private static String beside(Pointer pointer, @Nullable Node member, Payload payload) {
    Optional<Node.Scalar> own = member == null ? Optional.empty() : pointer.find(member, payload);
    return own.or(() -> pointer.find(payload.json(), payload))
        .orElseThrow(() -> new RefusedException(lacks(pointer, payload.json(), payload)))
        .text();
  }

  private static Node.Scalar required(Pointer pointer, Node root, Payload payload) {
    return pointer
        .find(root, payload)
        .orElseThrow(() -> new NotInPayloadException(lacks(pointer, root, payload)));
  }

  private static String lacks(Pointer pointer, Node root, Payload payload) {
    return "the payload has no " + pointer.quoted() + payload.describe(root);
  }

  private static Value value(Node.Scalar scalar) {
    return switch (scalar.kind()) {
      case NULL -> Value.NONE;
      case NUMBER -> Value.number(scalar.text());
      case STRING, BOOLEAN -> words(scalar.text());
    };
  }

  private static Value words(String text) {
    return text.isBlank() || text.strip().equals("-") ? Value.NONE : Scalars.text(text);
  }
}
