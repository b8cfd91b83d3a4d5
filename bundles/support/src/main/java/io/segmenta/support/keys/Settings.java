package io.segmenta.support.keys;

import io.segmenta.support.tree.Cursor;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A section of the configuration, read by its keys. An invalid value becomes a fault at its line,
 * and reads as if the key were absent.
 */
public final class Settings {
  private final Function<Key<?>, Cursor> places;

  /**
   * @param places finds each key, and may look in more than one mapping
   */
  public Settings(Function<Key<?>, Cursor> places) {
    this.places = places;
  }

  /** Reads a mapping that may hold other keys too. */
  public static Settings of(Cursor mapping) {
    return new Settings(key -> mapping.get(key.name()));
  }

  /** Reads a mapping, and notes a fault for each key that the section does not have. */
  public static Settings of(Cursor mapping, Shape.Section section) {
    section.refuseOtherKeys(mapping);
    return of(mapping);
  }

  /** Returns the key's value, or its default. */
  public <T> T get(Key.Defaulted<T> key) {
    return find(key).orElse(key.defaultValue());
  }

  /** Returns the key's value, if it is written. */
  public <T> Optional<T> find(Key<T> key) {
    return key.read(required(key));
  }

  /** Returns what a parser makes of the key's text. A {@code RefusedException} becomes a fault. */
  public <T> Optional<T> parse(Key<String> key, Function<String, T> parser) {
    return required(key).parsed(parser);
  }

  /** Returns the place of a key, whether it is written or not. */
  public Cursor at(Key<?> key) {
    return places.apply(key);
  }

  public boolean has(Key<?> key) {
    return at(key).exists();
  }

  public boolean hasAny(List<Key<?>> keys) {
    return keys.stream().anyMatch(this::has);
  }

  public void fault(Key<?> key, String cause) {
    at(key).fault(cause);
  }

  /** Notes a fault for each of the dependents that is set while none of {@code anyOf} is. */
  public void need(List<Key<?>> anyOf, List<Key<?>> dependents) {
    for (Key<?> key : dependents) {
      if (has(key) && !hasAny(anyOf)) {
        String article = anyOf.get(0).name().matches("[aeio].*") ? "an " : "a ";
        fault(key, key + " needs " + article + alternatives(anyOf) + " beside it");
      }
    }
  }

  /** Returns keys as in {@code 'topic', 'from' or 'expr'}. */
  public static String alternatives(List<Key<?>> keys) {
    String all = keys.stream().map(Key::toString).collect(Collectors.joining(", "));
    return all.replaceFirst(", ([^,]*)$", " or $1");
  }

  private Cursor required(Key<?> key) {
    return key.required() ? at(key).required() : at(key);
  }
}
