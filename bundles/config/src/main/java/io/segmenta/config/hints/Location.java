package io.segmenta.config.hints;

import io.segmenta.support.keys.Shape;
import io.segmenta.support.tree.Cursor;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place in the file, and what should stand there.
 *
 * @param shape the long form, where a short one is allowed too
 * @param hasShortForm whether a single value may stand there instead
 */
record Location(Cursor at, Shape shape, boolean hasShortForm, @Nullable Location parent) {
  static Shape longForm(Shape shape) {
    return shape instanceof Shape.Either either ? either.tree() : shape;
  }

  /** Returns the items or entries at a place, without noting any fault. */
  static List<Cursor> beneath(Cursor at) {
    return at.isSequence() ? at.items() : at.isMapping() ? at.entries() : List.of();
  }

  static boolean isSingleValue(Cursor at) {
    return at.exists() && !at.isMapping() && !at.isSequence();
  }

  Optional<Location> child(Cursor entry) {
    return shape
        .child(entry.key())
        .map(it -> new Location(entry, longForm(it), it instanceof Shape.Either, this));
  }

  /** Returns this place and those around it, the nearest first. */
  Stream<Location> outwards() {
    return Stream.concat(Stream.of(this), parent == null ? Stream.empty() : parent.outwards());
  }

  /** Tells whether this is a section with an entry's key, and the entry has that key's form. */
  boolean takes(Cursor entry) {
    return takes(shape, entry);
  }

  static boolean takes(Shape shape, Cursor entry) {
    return shape instanceof Shape.Section
        && entry.exists()
        && shape
            .child(entry.key())
            .filter(it -> it instanceof Shape.Either || it.isTree() != isSingleValue(entry))
            .isPresent();
  }
}
