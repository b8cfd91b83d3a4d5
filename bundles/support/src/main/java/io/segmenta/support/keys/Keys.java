package io.segmenta.support.keys;

import io.segmenta.support.keys.Shape.Scalar;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.protocol.TopicFilters;
import io.segmenta.support.tree.Cursor;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Makes a key of each type, from its name and a sentence that says what it means. */
final class Keys {
  private Keys() {}

  static Key<String> text(String name, String meaning) {
    return text(name, Scalar.TEXT, meaning);
  }

  /** Text of a special kind, such as a formula, which the reading bundle parses. */
  static Key<String> text(String name, Scalar kind, String meaning) {
    return new Key<>(name, kind, Cursor::text, meaning);
  }

  /** Letters, digits, dashes and underscores. */
  static Key<String> identifier(String name, String meaning) {
    return new Key<>(name, Scalar.TEXT, Cursor::name, meaning);
  }

  /** A word, or a list of at least one. */
  static Key<List<String>> words(String name, String meaning) {
    Key<List<String>> words = text(name, meaning).oneOrMore();
    return new Key<>(
        name,
        words.shape(),
        at -> {
          if (at.isSequence() && at.items().isEmpty()) {
            at.fault(words + " needs at least one word");
          }
          return words.read(at);
        },
        meaning);
  }

  static Key<String> topicFilter(String name, String meaning) {
    return text(name, Scalar.TOPIC, meaning).parsedBy(TopicFilters::checkFilter);
  }

  static Key<Boolean> onOff(String name, String meaning) {
    return text(name, Scalar.SWITCH, meaning).parsedBy(Scalars::onOff);
  }

  static Key<Duration> duration(String name, String meaning) {
    return new Key<>(name, Scalar.DURATION, Cursor::duration, meaning);
  }

  static Key<BigDecimal> number(String name, String meaning) {
    return new Key<>(name, Scalar.NUMBER, Cursor::decimal, meaning);
  }

  static Key<Integer> whole(String name, int min, int max, String meaning) {
    return new Key<>(name, new Shape.Whole(min, max), at -> at.integer(min, max), meaning);
  }

  /** A line's number on its GPIO chip. No chip has more than 1,024 lines. */
  static Key<Integer> gpioLine(String name, String meaning) {
    return whole(name, 0, 1023, meaning);
  }

  static Key<String> choice(String name, String meaning, String... words) {
    return new Key<>(name, Shape.Choice.of(words), at -> at.word(words), meaning);
  }

  /** One of some constants, written in lower case and with dashes. */
  static <E extends Enum<E>> Key<E> choice(String name, String meaning, List<E> constants) {
    Shape words = new Shape.Choice(constants.stream().map(Cursor::wordFor).toList());
    return new Key<>(name, words, at -> at.choice(constants), meaning);
  }

  static Key<Settings> section(String name, Shape.Section keys, String meaning) {
    return new Key<>(name, keys, at -> at.node().map(it -> Settings.of(at, keys)), meaning);
  }

  /** A mapping or a list, which the reading bundle walks itself. */
  static Key<Cursor> tree(String name, Shape shape, String meaning) {
    return new Key<>(name, shape, at -> Optional.of(at).filter(Cursor::exists), meaning);
  }
}
