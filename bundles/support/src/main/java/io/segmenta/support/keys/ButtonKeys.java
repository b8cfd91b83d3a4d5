package io.segmenta.support.keys;

import static io.segmenta.support.keys.Keys.gpioLine;
import static io.segmenta.support.keys.Keys.number;
import static io.segmenta.support.keys.Keys.onOff;
import static io.segmenta.support.keys.Keys.section;
import static io.segmenta.support.keys.Keys.text;
import static io.segmenta.support.keys.Keys.tree;
import static io.segmenta.support.keys.Shape.Scalar.NUMBER;
import static io.segmenta.support.keys.Shape.Scalar.TEXT;

import io.segmenta.support.keys.Shape.Choice;
import io.segmenta.support.keys.Shape.Either;
import io.segmenta.support.keys.Shape.ListOf;
import io.segmenta.support.keys.Shape.MapOf;
import io.segmenta.support.keys.Shape.Section;
import io.segmenta.support.keys.ValueKeys.Request;
import io.segmenta.support.tree.Cursor;

/** The keys of an entry under a display's {@code keys}: a button, or a key that the chip scans. */
public final class ButtonKeys {
  public static final Choice NAMED_ACTIONS = Choice.of("next", "previous", "auto", "dismiss");

  public static final Key<Settings> PUBLISH =
      section(
          "publish",
          Section.of(Request.TOPIC, Request.PAYLOAD),
          "A message to send to the broker.");

  // Apart from 'publish', the mapping is read like a command on a display's set topic.
  private static final Either ACTION =
      new Either(
          NAMED_ACTIONS,
          Section.of(
              text("page", "The page to hold, or next, previous or auto."),
              text("text", "A value for the main field."),
              tree("fields", new MapOf(TEXT), "Values for fields, by name."),
              tree("icons", new MapOf(TEXT), "Icons by name: true, false or BLINK."),
              tree("bars", new MapOf(NUMBER), "Bars by name: 0 to 100."),
              onOff("power", "Switches the display on or off."),
              text("blink", "The blink rate: off, 0.5, 1 or 2 Hz."),
              number("contrast", "The contrast, from 0 to 100."),
              text("test", "A test pattern: off, all-on or all-off."),
              tree("pins", new ListOf(new ListOf(NUMBER)), "Raw [SEG, COM] pins to light."),
              PUBLISH));

  public static final Key<Integer> GPIO =
      gpioLine("gpio", "The GPIO line of a button to ground.").whenAbsent("the panel's key");
  public static final Key<Cursor> PRESS = tree("press", ACTION, "What a short press does.");
  public static final Key<Cursor> HOLD =
      tree("hold", ACTION, "What holding the key for a second does.");
  public static final Section BUTTON = Section.of(GPIO, PRESS, HOLD);

  private ButtonKeys() {}
}
