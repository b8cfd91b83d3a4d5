package io.segmenta.core.value.definition;

import io.segmenta.core.value.formula.Formula;
import io.segmenta.core.value.keep.Keepers;
import io.segmenta.support.keys.AdminProperties;
import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.keys.ValueKeys;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The {@code values} section.
 *
 * @param ordered each value that can be worked out, after those that it uses
 * @param names all that it names, in its own order
 */
public record NamedValues(
    Map<String, Definition> ordered, List<String> names, List<Cursor.Located> faults) {
  public static final NamedValues NONE = new NamedValues(Map.of(), List.of(), List.of());
  private static final int MAX_VALUES = 10_000;

  /** Reads the section from its JSON. The path of each fault starts with {@code values}. */
  public static NamedValues read(String json) {
    Cursor section = AdminProperties.read(Map.of("values", json), GatewayKeys.ROOT).get("values");
    List<Cursor> entries = section.entries();
    if (entries.size() > MAX_VALUES) {
      section.fault("there are more named values than the limit of 10,000");
      return new NamedValues(Map.of(), List.of(), section.faults());
    }
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, Definition> definitions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Cursor at : entries) {
      if (!Formula.isName(at.key())) {
        at.fault(
            Words.quote(at.key())
                + " is not a valid name for a value: use a letter, then letters, digits and _, but not value, true, false or null");
      } else if (!names.add(at.key())) {
        at.fault("two values' names must differ by more than their letter case");
      } else {
        definition(at).ifPresent(it -> definitions.put(at.key(), it));
      }
    }
    entries.stream()
        .filter(at -> Settings.of(at).has(ValueKeys.KEEP))
        .skip(Keepers.MAX_VALUES)
        .findFirst()
        .ifPresent(at -> at.fault("there are more kept values than the limit of 1,000"));
    definitions.forEach((name, it) -> checkInputs(it, section.get(name), names));
    Map<String, Definition> ordered = new DependencyOrder(definitions, section).sorted();
    return new NamedValues(ordered, entries.stream().map(Cursor::key).toList(), section.faults());
  }

  /** Returns the names, to be looked up in any letter case. */
  public Set<String> nameSet() {
    Set<String> set = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    set.addAll(names);
    return set;
  }

  /** Returns, in order, those that a value depends on, directly or not. */
  public Map<String, Definition> neededBy(Definition user) {
    Set<String> needed = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    needed.addAll(user.inputs());
    List<Map.Entry<String, Definition>> lastFirst = new ArrayList<>(ordered.entrySet());
    Collections.reverse(lastFirst);
    for (Map.Entry<String, Definition> value : lastFirst) {
      if (needed.contains(value.getKey())) {
        needed.addAll(value.getValue().inputs());
      }
    }
    Map<String, Definition> some = new LinkedHashMap<>(ordered);
    some.keySet().removeIf(name -> !needed.contains(name));
    return some;
  }

  /** Says that there is no value of this name. */
  public static String unknown(String name, Collection<String> names) {
    return names.isEmpty()
        ? "unknown value " + Words.quote(name) + ": name it in the 'values' section"
        : Words.unknown("value", name, names);
  }

  private static Optional<Definition> definition(Cursor at) {
    Settings settings = Settings.of(at, ValueKeys.NAMED_VALUE);
    if (!settings.hasAny(ValueKeys.SOURCES)) {
      at.fault(Words.quote(at.key()) + " needs a " + Settings.alternatives(ValueKeys.SOURCES));
    }
    return new DefinitionReader(settings).readNamed();
  }

  private static void checkInputs(Definition definition, Cursor at, Set<String> names) {
    for (String input : definition.inputs()) {
      if (!names.contains(input) && !at.isFullOfFaults()) {
        at.get(definition.keyOf(input)).fault(unknown(input, names));
      }
    }
  }
}
