package io.segmenta.core.value.payload;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.value.quantity.TimeText;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Node;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which messages are of one device, and where in them a value lies.
 *
 * @param zone that of a time stamp which names none
 * @param verbatim whether a payload with no path counts as it is, JSON and quotes included
 */
public record Selection(
    String filter,
    Optional<Pointer> each,
    Map<Pointer, String> where,
    Optional<Pointer> path,
    Optional<TextPattern> pattern,
    Optional<Pointer> unitPath,
    Optional<Pointer> timestamp,
    Optional<ZoneId> zone,
    boolean verbatim) {

  /** Selects a whole payload as it is, or one path in it. */
  public static Selection of(String filter, Optional<Pointer> path) {
    return new Selection(
        filter,
        Optional.empty(),
        Map.of(),
        path,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        true);
  }

  /** Returns a text that is the same for all selections of the same messages. */
  public String device() {
    return filter
        + each.map(it -> " each " + it).orElse("")
        + (where.isEmpty() ? "" : " where " + where);
  }

  /**
   * Returns a text that is the same for all selections of the same reading. Saved state holds it.
   */
  public String reading() {
    return device()
        + path.map(it -> " at " + it).orElse("")
        + pattern.map(it -> " matching " + it).orElse("");
  }

  /** Returns a text that is the same for all selections that pick the very same from a payload. */
  public String identity() {
    return reading() + " " + List.of(unitPath, timestamp, zone, verbatim);
  }

  /**
   * Returns what the payload says; empty if it is another device's.
   *
   * @throws RefusedException if it is this device's, and cannot be used
   */
  public Optional<PickedValue> pick(Payload payload, StepLog log) {
    if (where.isEmpty() && payload.text().isBlank()) {
      return Optional.of(new PickedValue(Value.NONE, Optional.empty(), Optional.empty()));
    }
    if (each.isEmpty() && where.isEmpty()) {
      return Optional.of(pick(payload, null, log));
    }
    RefusedException first = null;
    for (Node member : members(payload)) {
      try {
        log.step(each.isPresent() ? "each" : "where", member);
        return Optional.of(pick(payload, member, log));
      } catch (RefusedException e) {
        first = first == null ? e : first;
      }
    }
    if (first != null) {
      throw first;
    }
    if (where.isEmpty()) {
      throw new NotInPayloadException(
          "the payload has no members at "
              + each.orElseThrow().quoted()
              + payload.describe(payload.json()));
    }
    log.step("where", "no match");
    return Optional.empty();
  }

  /** Returns those that match {@code where}: members for {@code each}, else the whole payload. */
  private List<Node> members(Payload payload) {
    if (!where.isEmpty() && !isJson(payload)) {
      return List.of();
    }
    List<Node> members = new ArrayList<>();
    if (each.isEmpty()) {
      members.add(payload.json());
    } else {
      for (Node found : each.get().findAll(payload.json(), payload)) {
        if (payload.opened(found) instanceof Node.Mapping mapping) {
          mapping.entries().values().forEach(entry -> members.addAll(Pointer.repeats(entry)));
        } else if (payload.opened(found) instanceof Node.Sequence sequence) {
          members.addAll(sequence.items());
        }
      }
    }
    members.removeIf(member -> !isWanted(member, payload));
    return members;
  }

  private static boolean isJson(Payload payload) {
    try {
      payload.json();
      return true;
    } catch (RefusedException e) {
      return false;
    }
  }

  private boolean isWanted(Node member, Payload payload) {
    for (Map.Entry<Pointer, String> wanted : where.entrySet()) {
      List<Node> found = wanted.getKey().findAll(member, payload);
      if (found.isEmpty() || !areAll(wanted.getValue(), found)) {
        return false;
      }
    }
    return true;
  }

  private static boolean areAll(String wanted, List<Node> nodes) {
    for (Node node : nodes) {
      if (!(node instanceof Node.Scalar scalar && Comparison.same(wanted, scalar.text()))) {
        return false;
      }
    }
    return true;
  }

  private PickedValue pick(Payload payload, @Nullable Node member, StepLog log) {
    Value value;
    if (path.isPresent() || each.isPresent()) {
      Node root = member == null ? payload.json() : member;
      value = value(required(path.orElse(new Pointer(List.of())), root, payload));
      log.step("path", value);
    } else {
      value = whole(payload);
    }
    if (pattern.isPresent() && value.kind() != Value.Kind.NONE) {
      value = matched(value.written());
      log.step("pattern", value);
    }
    if (Numerals.meansNoValue(Numerals.withinLimit(value))) {
      return new PickedValue(value, Optional.empty(), Optional.empty());
    }
    Optional<String> unit = unitPath.map(at -> beside(at, member, payload));
    unit.ifPresent(name -> log.step("unit-path", name));
    Optional<Instant> stamp =
        timestamp.map(
            at ->
                TimeText.parse(beside(at, member, payload), zone.orElseGet(ZoneId::systemDefault)));
    return new PickedValue(value, unit, stamp);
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
