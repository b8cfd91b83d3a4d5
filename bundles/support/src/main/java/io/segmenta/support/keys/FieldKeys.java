package io.segmenta.support.keys;

import static io.segmenta.support.keys.Keys.choice;
import static io.segmenta.support.keys.Keys.duration;
import static io.segmenta.support.keys.Keys.number;
import static io.segmenta.support.keys.Keys.onOff;
import static io.segmenta.support.keys.Keys.text;
import static io.segmenta.support.keys.Keys.tree;
import static io.segmenta.support.keys.Keys.whole;
import static io.segmenta.support.keys.Shape.Scalar.TEXT;

import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.FieldFormat.Align;
import io.segmenta.api.layout.FieldFormat.Overflow;
import io.segmenta.api.layout.FieldFormat.Rounding;
import io.segmenta.support.keys.Key.Defaulted;
import io.segmenta.support.keys.Shape.ListOf;
import io.segmenta.support.keys.Shape.Section;
import io.segmenta.support.tree.Cursor;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;

/** The keys that a field has besides those of a value. */
public final class FieldKeys {
  public static final Key<String> VALUE =
      text("value", "The text that shows until the first value arrives.");
  public static final Key<FieldFormat.Type> TYPE =
      choice(
              "type",
              "Whether the field shows numbers, text or both.",
              List.of(FieldFormat.Type.AUTO, FieldFormat.Type.NUMBER, FieldFormat.Type.TEXT))
          .whenAbsent("auto");
  public static final Key<Integer> DECIMALS =
      whole("decimals", 0, 30, "The number of digits after the point.").whenAbsent("as written");
  public static final Defaulted<Rounding> ROUNDING =
      choice("rounding", "How a number is rounded.", List.of(Rounding.values())).orElse("nearest");
  public static final Key<BigDecimal> SCALE =
      number("scale", "A factor to multiply the value by.").whenAbsent("1");
  public static final Key<BigDecimal> OFFSET =
      number("offset", "A number to add after scaling.").whenAbsent("0");
  public static final Key<String> PREFIX =
      text("prefix", "Text before the number.").parsedBy(FieldKeys::shortText);
  public static final Key<String> SUFFIX =
      text("suffix", "Text after the number.").parsedBy(FieldKeys::shortText);
  public static final Key<Cursor> UNITS =
      tree(
          "units",
          new ListOf(TEXT),
          "Units to switch between as the number grows, such as [W, kW, MW].");
  public static final Key<String> DURATION =
      text("duration", "Shows a length of time as H:mm, m:ss, H:mm:ss, or H, m or s alone.");
  public static final Key<String> COUNT =
      choice("count", "Makes a duration count down or up by itself.", "down", "up");
  public static final Key<Align> ALIGN =
      choice(
              "align",
              "The alignment of a value that does not fill the field.",
              List.of(Align.values()))
          .whenAbsent("numbers right, text left");
  public static final Defaulted<String> PAD =
      choice("pad", "Whether to fill a number up with leading zeros.", "zero", "none")
          .orElse("none");
  public static final Defaulted<Overflow> OVERFLOW =
      choice("overflow", "What to do with a number that is too long.", List.of(Overflow.values()))
          .orElse("mark");
  public static final Defaulted<Duration> SCROLL_STEP =
      duration("scroll-step", "The time between two steps of scrolling text.").orElse("300ms");

  public static final Defaulted<Boolean> BLINK_COLON =
      onOff("blink-colon", "Lights the colons for the first half of each second.").orElse("false");

  public static final Section FIELD =
      ValueKeys.VALUE
          .and(VALUE, TYPE, DECIMALS, ROUNDING, SCALE, OFFSET, PREFIX, SUFFIX, UNITS)
          .and(DURATION, COUNT, ALIGN, PAD, OVERFLOW, SCROLL_STEP, BLINK_COLON);

  private FieldKeys() {}

  private static String shortText(String text) {
    if (text.length() > Limits.TEXT_CHARACTERS) {
      throw new RefusedException("it is longer than the limit of 1,024 characters");
    }
    return text;
  }
}
