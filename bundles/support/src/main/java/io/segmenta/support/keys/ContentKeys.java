package io.segmenta.support.keys;

import static io.segmenta.support.keys.Keys.choice;
import static io.segmenta.support.keys.Keys.duration;
import static io.segmenta.support.keys.Keys.identifier;
import static io.segmenta.support.keys.Keys.number;
import static io.segmenta.support.keys.Keys.onOff;
import static io.segmenta.support.keys.Keys.text;
import static io.segmenta.support.keys.Keys.tree;
import static io.segmenta.support.keys.Keys.words;
import static io.segmenta.support.keys.Shape.Scalar.FORMULA;
import static io.segmenta.support.keys.Shape.Scalar.NUMBER;
import static io.segmenta.support.keys.Shape.Scalar.SWITCH;
import static io.segmenta.support.keys.Shape.Scalar.TEXT;

import io.segmenta.api.glass.TestPattern;
import io.segmenta.support.keys.Key.Defaulted;
import io.segmenta.support.keys.Shape.Either;
import io.segmenta.support.keys.Shape.ListOf;
import io.segmenta.support.keys.Shape.MapOf;
import io.segmenta.support.keys.Shape.Section;
import io.segmenta.support.tree.Cursor;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;

/** The keys that say what a display shows: its fields, icons, bars and pages. */
public final class ContentKeys {
  public static final Key<List<String>> EQUALS =
      words("equals", "The word that lights the icon, or a list of them.");
  public static final Key<BigDecimal> ABOVE = number("above", "The icon is lit above this number.");
  public static final Key<BigDecimal> BELOW = number("below", "The icon is lit below this number.");
  public static final Section ICON = ValueKeys.VALUE.and(EQUALS, ABOVE, BELOW);

  public static final Defaulted<BigDecimal> MIN =
      number("min", "The value at which the bar is empty.").orElse("0");
  public static final Defaulted<BigDecimal> MAX =
      number("max", "The value at which the bar is full.").orElse("100");
  public static final Section BAR = ValueKeys.VALUE.and(MIN, MAX);

  public static final Key<Cursor> FIELDS =
      tree("fields", new MapOf(FieldKeys.FIELD), "The settings of the panel's fields, by name.");
  public static final Key<Cursor> ICONS =
      tree(
          "icons",
          new MapOf(new Either(TEXT, ICON)),
          "Each icon: true, false, BLINK, or a value to follow.");
  public static final Key<Cursor> BARS =
      tree("bars", new MapOf(new Either(NUMBER, BAR)), "Each bar: 0 to 100, or a value to follow.");

  /** The keys that both a display and a page have. */
  private static final Section ENTRIES =
      Section.of(
          FIELDS,
          ICONS,
          BARS,
          tree("contrast", new Either(NUMBER, ValueKeys.VALUE), "0 to 100, or a value to follow."),
          tree("power", new Either(SWITCH, ValueKeys.VALUE), "on, off, or a value to follow.")
              .whenAbsent("on"),
          tree(
                  "blink",
                  new Either(TEXT, ValueKeys.VALUE),
                  "off, 0.5, 1 or 2 Hz, or a value to follow.")
              .whenAbsent("off"));

  public static final Key<String> NAME = identifier("name", "The page's name.").mandatory();
  public static final Defaulted<Duration> FOR =
      duration("for", "How long the page shows.").orElse("5s");
  public static final Key<String> WHEN =
      text("when", FORMULA, "A formula. The page is skipped unless it is true.");
  public static final Defaulted<Boolean> ALERT =
      onOff("alert", "Covers all other pages while 'when' is true.").orElse("false");
  public static final Defaulted<Boolean> ROTATE =
      onOff("rotate", "Whether the page shows in the automatic rotation.").orElse("true");
  public static final Defaulted<TestPattern> TEST =
      choice("test", "A test pattern to show on this page.", List.of(TestPattern.values()))
          .orElse("off");
  public static final Section PAGE = Section.of(NAME, FOR, WHEN, ALERT, ROTATE, TEST).and(ENTRIES);

  public static final Key<Cursor> PAGES =
      tree("pages", new ListOf(PAGE), "Pages that show in turn.");
  public static final Key<Duration> PAGE_HOLD =
      duration("page-hold", "How long a page that was chosen by hand stays.")
          .whenAbsent("for ever");
  static final Section CONTENT = ENTRIES.and(PAGES, PAGE_HOLD);

  private ContentKeys() {}
}
