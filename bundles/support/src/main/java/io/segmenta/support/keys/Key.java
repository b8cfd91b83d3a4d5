package io.segmenta.support.keys;

import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One key of the configuration: its name, how its value is read, its default and its meaning.
 * {@link Keys} makes them, and {@link Settings} reads them.
 *
 * @param <T> what its value is read as
 */
public sealed class Key<T> {
  private final String name;
  private final Shape shape;
  private final Function<Cursor, Optional<T>> reader;
  private final String meaning;
  private final boolean required;
  private final String fallback;

  /** A key that always has a value. */
  public static final class Defaulted<T> extends Key<T> {
    private final T defaultValue;

    private Defaulted(Key<T> key, String written) {
      super(key.name, key.shape, key.reader, key.meaning, false, written);
      defaultValue =
          key.read(Cursor.root(new Node.Scalar(Node.Kind.STRING, written, 1)))
              .orElseThrow(() -> new IllegalArgumentException(key.name + " refuses " + written));
    }

    public T defaultValue() {
      return defaultValue;
    }
  }

  Key(String name, Shape shape, Function<Cursor, Optional<T>> reader, String meaning) {
    this(name, shape, reader, meaning, false, "");
  }

  private Key(
      String name,
      Shape shape,
      Function<Cursor, Optional<T>> reader,
      String meaning,
      boolean required,
      String fallback) {
    this.name = name;
    this.shape = shape;
    this.reader = reader;
    this.meaning = meaning;
    this.required = required;
    this.fallback = fallback;
  }

  public String name() {
    return name;
  }

  public Shape shape() {
    return shape;
  }

  /** Returns a sentence for a form or an editor's tooltip. */
  public String meaning() {
    return meaning;
  }

  public boolean required() {
    return required;
  }

  /** Describes what applies without the key; empty if nothing does. */
  public String fallback() {
    return fallback;
  }

  /** Returns its name in quotes, for messages. */
  @Override
  public String toString() {
    return Words.quote(name);
  }

  Optional<T> read(Cursor at) {
    return reader.apply(at);
  }

  Key<T> mandatory() {
    return new Key<>(name, shape, reader, meaning, true, fallback);
  }

  /** Gives it a default, written as a user would write it. */
  Defaulted<T> orElse(String written) {
    return new Defaulted<>(this, written);
  }

  /** Describes what applies without the key, where no written value means the same. */
  Key<T> whenAbsent(String words) {
    return new Key<>(name, shape, reader, meaning, required, words);
  }

  /** Reads its text with a parser, whose {@code RefusedException} becomes a fault. */
  <U> Key<U> parsedBy(Function<String, U> parser) {
    return new Key<>(name, shape, at -> at.parsed(parser), meaning, required, fallback);
  }

  /** Lets it hold a list as well as a single value. */
  Key<List<T>> oneOrMore() {
    Function<Cursor, Optional<List<T>>> all =
        at ->
            at.node()
                .map(it -> at.oneOrMore().stream().flatMap(one -> read(one).stream()).toList());
    Shape either = new Shape.Either(shape, new Shape.ListOf(shape));
    return new Key<>(name, either, all, meaning, required, fallback);
  }
}
