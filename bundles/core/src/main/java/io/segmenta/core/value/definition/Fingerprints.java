package io.segmenta.core.value.definition;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.core.value.keep.Keep;
import io.segmenta.core.value.keep.Keepers;
import io.segmenta.core.value.quantity.Unit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/**
 * Sums up the keys that give a kept number its meaning, in the value and in all that it uses. The
 * store holds the result, so a change to this text makes every kept value start anew.
 */
public final class Fingerprints {
  private Fingerprints() {}

  /** Returns the kept ones of some named values, each of which comes after those that it uses. */
  public static Map<String, Keepers.Wanted> ofKept(Map<String, Definition> ordered) {
    Map<String, Keepers.Wanted> kept = new LinkedHashMap<>();
    if (ordered.values().stream().allMatch(it -> it.keepSettings().isEmpty())) {
      return kept;
    }
    Map<String, String> results = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    ordered.forEach(
        (name, definition) -> {
          List<String> inputs =
              definition.inputs().stream().map(it -> results.getOrDefault(it, "")).toList();
          String meaning = source(definition.source()) + steps(definition.steps()) + inputs;
          if (definition.keepSettings().isPresent()) {
            KeepSettings keepSettings = definition.keepSettings().get();
            Keep keep = keepSettings.keep();
            meaning += keep.statistic() + " " + keep.span().identity();
            kept.put(name, new Keepers.Wanted(keep, checksum(meaning)));
            // These only choose what is shown of the count.
            meaning += keep.previous() + keepSettings.unitAfter().map(Unit::symbol).orElse("");
          }
          results.put(name, checksum(meaning));
        });
    return kept;
  }

  /** Returns a checksum of the keys that give one value's readings their meaning. */
  public static String of(Definition definition) {
    return checksum(source(definition.source()) + steps(definition.steps()) + definition.inputs());
  }

  private static String source(Source source) {
    if (source instanceof Source.Topic topic) {
      return topic.selection().identity();
    }
    return source instanceof Source.Clock clock ? clock.format().identity() : "";
  }

  private static String steps(Steps steps) {
    Map<String, String> map = new TreeMap<>();
    steps.map().forEach((from, to) -> map.put(from, to.written()));
    return List.of(
            steps.separator().map(String::valueOf).orElse(""),
            steps.unit().map(Unit::symbol).orElse(""),
            map,
            steps.formula().map(it -> withoutLayout(it.toString())).orElse(""),
            steps.timeFormat().map(ClockFormat::identity).orElse(""))
        .toString();
  }

  private static String withoutLayout(String formula) {
    return formula.replaceAll("('[^']*')|\\s+", "$1");
  }

  private static String checksum(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
  }
}
