package io.segmenta.support.keys;

import io.segmenta.support.tree.Cursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The form that a key's value may have. */
public sealed interface Shape {
  /** Returns the shape of one of its keys or list positions, if it has that. */
  default Optional<Shape> child(String key) {
    return Optional.empty();
  }

  /** Tells whether it is always a mapping or a list. */
  default boolean isTree() {
    return this instanceof Section || this instanceof MapOf || this instanceof ListOf;
  }

  /** A single value, by what it stands for. */
  enum Scalar implements Shape {
    /** Any text, number or switch. */
    TEXT,
    NUMBER,
    SWITCH,
    DURATION,
    TOPIC,
    POINTER,
    FORMULA,
    FILE,
    PASSWORD
  }

  /** A whole number in a range, in decimal or as {@code 0x70}. */
  record Whole(int min, int max) implements Shape {}

  /** One of some words, in any letter case. */
  record Choice(List<String> words) implements Shape {
    static Choice of(String... words) {
      return new Choice(List.of(words));
    }
  }

  /** A mapping with known keys. */
  record Section(List<Key<?>> keys) implements Shape {
    static Section of(Key<?>... keys) {
      return new Section(List.of(keys));
    }

    Section and(Key<?>... more) {
      return and(of(more));
    }

    /** Returns this section's keys, followed by another's. */
    Section and(Section more) {
      List<Key<?>> all = new ArrayList<>(keys);
      all.addAll(more.keys);
      return new Section(List.copyOf(all));
    }

    /** Notes a fault for each key of a mapping that this section does not have. */
    public void refuseOtherKeys(Cursor mapping) {
      mapping.only(names().toArray(String[]::new));
    }

    public List<String> names() {
      return keys.stream().map(Key::name).toList();
    }

    @Override
    public Optional<Shape> child(String name) {
      for (Key<?> key : keys) {
        if (key.name().equalsIgnoreCase(name)) {
          return Optional.of(key.shape());
        }
      }
      return Optional.empty();
    }
  }

  /** A mapping whose keys the user chooses. */
  record MapOf(Shape each) implements Shape {
    @Override
    public Optional<Shape> child(String key) {
      return Optional.of(each);
    }
  }

  /** A list. */
  record ListOf(Shape each) implements Shape {
    @Override
    public Optional<Shape> child(String position) {
      return Optional.of(each);
    }
  }

  /** A single value as the short form of a mapping or a list. */
  record Either(Shape single, Shape tree) implements Shape {
    @Override
    public Optional<Shape> child(String key) {
      return tree.child(key);
    }
  }
}
