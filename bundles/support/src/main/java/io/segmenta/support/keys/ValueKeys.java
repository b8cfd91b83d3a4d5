package io.segmenta.support.keys;

import static io.segmenta.support.keys.Keys.choice;
import static io.segmenta.support.keys.Keys.duration;
import static io.segmenta.support.keys.Keys.number;
import static io.segmenta.support.keys.Keys.onOff;
import static io.segmenta.support.keys.Keys.section;
import static io.segmenta.support.keys.Keys.text;
import static io.segmenta.support.keys.Keys.topicFilter;
import static io.segmenta.support.keys.Keys.tree;
import static io.segmenta.support.keys.Keys.words;
import static io.segmenta.support.keys.Shape.Scalar.FORMULA;
import static io.segmenta.support.keys.Shape.Scalar.NUMBER;
import static io.segmenta.support.keys.Shape.Scalar.POINTER;
import static io.segmenta.support.keys.Shape.Scalar.TEXT;

import io.segmenta.support.keys.Key.Defaulted;
import io.segmenta.support.keys.Shape.Either;
import io.segmenta.support.keys.Shape.ListOf;
import io.segmenta.support.keys.Shape.MapOf;
import io.segmenta.support.keys.Shape.Section;
import io.segmenta.support.protocol.TopicFilters;
import io.segmenta.support.tree.Cursor;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;

/** The keys of a value, in the order in which they act. */
public final class ValueKeys {
  public static final Key<String> TOPIC =
      topicFilter("topic", "The topic to follow. It may hold + and #.");
  public static final Key<String> CLOCK =
      text("clock", "Shows the current time, or the time in a value, by a pattern such as HH:mm.");
  public static final Key<String> ZONE =
      text("zone", "A time zone such as Europe/Berlin.").whenAbsent("the system's");
  public static final Key<String> FROM =
      text("from", "The name of another value.").parsedBy(String::strip);
  public static final Key<String> EACH =
      text("each", POINTER, "An array or object whose members are tried in turn.");
  public static final Key<Cursor> WHERE =
      tree(
          "where",
          new MapOf(TEXT),
          "Takes only messages that have these values at these JSON pointers.");
  public static final Key<Pick> PICK =
      choice(
              "pick",
              "Which matching member of 'each' to use. current and next need 'timestamp'.",
              List.of(Pick.values()))
          .whenAbsent("first");
  public static final Key<String> PATH =
      text("path", POINTER, "The place of the value in a JSON payload, such as /ENERGY/Power.");
  public static final Key<String> PATTERN =
      text("pattern", "A regular expression whose first group is the value.");
  public static final Defaulted<Missing> MISSING =
      choice(
              "missing",
              "If a message lacks the path or pattern: ignore it, or have no value (none).",
              List.of(Missing.values()))
          .orElse("ignore");
  public static final Key<String> DECIMAL_SEPARATOR =
      choice("decimal-separator", "The decimal separator of incoming numbers.", ".", ",")
          .whenAbsent("detected");
  public static final Key<String> UNIT =
      text("unit", "The unit that the value is held in, such as kWh.");
  public static final Key<String> UNIT_PATH =
      text("unit-path", POINTER, "The place of the unit in a JSON payload.");
  public static final Key<Cursor> MAP =
      tree("map", new MapOf(TEXT), "A table that replaces one value by another, such as ON by 1.");
  public static final Key<String> EXPR =
      text("expr", FORMULA, "A formula. It can use named values, and this entry's own 'value'.");
  public static final Key<Cursor> VALID =
      tree("valid", new ListOf(NUMBER), "The lowest and the highest reading to accept.");
  public static final Key<BigDecimal> MAX_STEP =
      number("max-step", "How far a reading may be from the last good one.")
          .whenAbsent("any distance");
  public static final Key<String> TIMESTAMP =
      text("timestamp", POINTER, "The place of the reading's time in a JSON payload.");
  public static final Key<String> TIME_FORMAT =
      text(
              "time-format",
              "The pattern of the time that timestamp, clock or count reads, such as yyMMddHHmmss.")
          .whenAbsent("ISO 8601, or a number since 1970");
  public static final Key<Duration> STALE_AFTER =
      duration("stale-after", "The age at which a value expires, so that dashes show.")
          .whenAbsent("never");
  public static final Key<Cursor> AVAILABLE =
      tree(
          "available",
          new Either(Shape.Scalar.TOPIC, Available.SECTION),
          "The topic that says whether the device is online.");
  public static final Key<Settings> REQUEST =
      section("request", Request.SECTION, "A message that asks the device for a reading.");

  public static final Section VALUE =
      Section.of(TOPIC, CLOCK, ZONE, FROM)
          .and(EACH, WHERE, PICK, PATH, PATTERN, MISSING, DECIMAL_SEPARATOR, UNIT, UNIT_PATH)
          .and(MAP, EXPR, VALID, MAX_STEP, TIMESTAMP, TIME_FORMAT, STALE_AFTER, AVAILABLE, REQUEST);

  public static final Key<String> KEEP =
      choice(
          "keep",
          "What to remember of the readings. It needs 'per' or 'over'.",
          "min",
          "max",
          "mean",
          "change",
          "increase",
          "integral");
  public static final Key<String> PER =
      text(
          "per",
          "The period to keep: day, week, month, year, ever, or a part of a day such as 15m.");
  public static final Key<Duration> OVER =
      duration("over", "The sliding window to keep, up to 31d.");
  public static final Key.Defaulted<Boolean> PREVIOUS =
      onOff(
              "previous",
              "Gives the result of the previous period, such as yesterday. It needs 'per'.")
          .orElse("false");

  /** The keys that only a named value has. */
  public static final Section KEEPING = Section.of(KEEP, PER, OVER, PREVIOUS);

  public static final Section NAMED_VALUE = VALUE.and(KEEPING);

  /** A value needs one of these. */
  public static final List<Key<?>> SOURCES = List.of(TOPIC, FROM, CLOCK, EXPR);

  /** The keys that say where in a topic's messages the value lies. */
  public static final List<Key<?>> SELECTING =
      List.of(EACH, WHERE, PICK, PATH, PATTERN, MISSING, UNIT_PATH, TIMESTAMP);

  /** Which of the matching members of {@code each} counts. */
  public enum Pick {
    FIRST,
    LAST,
    CURRENT,
    NEXT;

    public boolean goesByTime() {
      return this == CURRENT || this == NEXT;
    }
  }

  /** What to do with a message that lacks the value. */
  public enum Missing {
    IGNORE,
    NONE
  }

  /** The long form of {@code available}. */
  public static final class Available {
    public static final Key<String> TOPIC =
        topicFilter("topic", "The topic that says whether the device is online.").mandatory();
    public static final Key<String> PATH =
        text("path", POINTER, "The place of the online state in a JSON payload.");
    public static final Key<List<String>> EQUALS =
        words("equals", "The word that means online, or a list of them.")
            .whenAbsent("online, true, on, 1 and the like");
    public static final Section SECTION = Section.of(TOPIC, PATH, EQUALS);

    private Available() {}
  }

  /** The keys of {@code request}. */
  public static final class Request {
    public static final Key<String> TOPIC =
        text("topic", Shape.Scalar.TOPIC, "The topic to publish on.")
            .parsedBy(TopicFilters::checkTopic)
            .mandatory();
    public static final Key<String> PAYLOAD =
        text("payload", "The payload to publish.").whenAbsent("an empty message");
    public static final Key<Duration> EVERY =
        duration("every", "How often to ask again.").whenAbsent("only at each connect");
    public static final Section SECTION = Section.of(TOPIC, PAYLOAD, EVERY);

    private Request() {}
  }

  private ValueKeys() {}
}
