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
      text("value", "What shows until the field is told otherwise.");
  public static final Key<FieldFormat.Type> TYPE =
      choice(
              "type",
              "What the field takes.",
              List.of(FieldFormat.Type.AUTO, FieldFormat.Type.NUMBER, FieldFormat.Type.TEXT))
          .whenAbsent("auto");
  public static final Key<Integer> DECIMALS =
      whole("decimals", 0, 30, "Digits after the point.").whenAbsent("as written");
  public static final Defaulted<Rounding> ROUNDING =
      choice("rounding", "How decimals go.", List.of(Rounding.values())).orElse("nearest");
  public static final Key<BigDecimal> SCALE =
      number("scale", "What the value is multiplied by.")
          .whenAbsent(FieldFormat.PLAIN.scale().toString());
  public static final Key<BigDecimal> OFFSET =
      number("offset", "What is added after that.")
          .whenAbsent(FieldFormat.PLAIN.offset().toString());
  public static final Key<String> PREFIX =
      text("prefix", "Text before the number.").parsedBy(FieldKeys::shortText);
  public static final Key<String> SUFFIX =
      text("suffix", "Text after the number.").parsedBy(FieldKeys::shortText);
  public static final Key<Cursor> UNITS =
      tree("units", new ListOf(TEXT), "Units to range through, such as [W, kW, MW].");
  public static final Key<String> DURATION =
      text("duration", "Shows a length of time as H:mm, m:ss, H:mm:ss, or H, m or s alone.");
  public static final Key<String> COUNT = choice("count", "Lets a duration run.", "down", "up");
  public static final Key<Align> ALIGN =
      choice("align", "Where a short value stands.", List.of(Align.values()))
          .whenAbsent("numbers right, text left");
  public static final Defaulted<String> PAD =
      choice("pad", "Leading zeros.", "zero", "none").orElse("none");
  public static final Defaulted<Overflow> OVERFLOW =
      choice("overflow", "For a number that is too long.", List.of(Overflow.values()))
          .orElse("mark");
  public static final Defaulted<Duration> SCROLL_STEP =
      duration("scroll-step", "The time of one step of a scroll.").orElse("300ms");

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
