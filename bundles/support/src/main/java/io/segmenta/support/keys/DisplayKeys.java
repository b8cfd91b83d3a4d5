package io.segmenta.support.keys;

import static io.segmenta.support.keys.Keys.gpioLine;
import static io.segmenta.support.keys.Keys.identifier;
import static io.segmenta.support.keys.Keys.section;
import static io.segmenta.support.keys.Keys.text;
import static io.segmenta.support.keys.Keys.tree;
import static io.segmenta.support.keys.Keys.whole;
import static io.segmenta.support.keys.Shape.Scalar.FILE;
import static io.segmenta.support.keys.Shape.Scalar.TEXT;

import io.segmenta.api.transport.BusName;
import io.segmenta.support.keys.Key.Defaulted;
import io.segmenta.support.keys.Shape.ListOf;
import io.segmenta.support.keys.Shape.MapOf;
import io.segmenta.support.keys.Shape.Section;
import io.segmenta.support.text.Durations;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The keys of one display. */
public final class DisplayKeys {
  public static final List<Key<Integer>> EACH_LINE =
      List.of(
          gpioLine("clk", "The GPIO line for the clock."),
          gpioLine("dio", "The GPIO line for the data."),
          gpioLine("stb", "The GPIO line for the strobe, on a chip such as TM1628 or TM1638."),
          gpioLine("cs", "The GPIO line for an SPI chip's chip select."));

  public static final Key<String> CHIP =
      text("chip", "A chip's id or part number, such as bu91796.").parsedBy(String::strip);
  public static final Key<BusName> BUS =
      text("bus", "The chip's bus, such as i2c:1, spi:0.0, gpio or sim:NAME.")
          .parsedBy(BusName::parse);
  public static final Key<Integer> ADDRESS =
      whole("address", 0, 0xFF, "The 7-bit I²C address.").whenAbsent("the chip's");
  public static final Key<Integer> SPI_MODE =
      whole("spi-mode", 0, 3, "The SPI mode.").whenAbsent("the chip's");
  public static final Key<Integer> SPI_HZ =
      whole("spi-hz", 1, Integer.MAX_VALUE, "The SPI clock, in Hz.").whenAbsent("the chip's");
  public static final Key<Settings> LINES =
      section(
          "lines", new Section(List.copyOf(EACH_LINE)), "The chip's GPIO lines, for 'bus: gpio'.");
  public static final Key<String> GPIO_CHIP =
      text("gpio-chip", "The number or label of the chip that has the GPIO lines.")
          .parsedBy(String::strip)
          .whenAbsent("the header's");
  public static final Key<Integer> GPIO_STEP_US =
      whole("gpio-step-us", 1, 1000, "Microseconds between changes of the lines.")
          .whenAbsent("what suits the chip");
  public static final Key<Cursor> OPTIONS =
      tree("options", new MapOf(TEXT), "The chip's own options.");
  public static final Key<String> PANEL =
      text("panel", "A file in etc/panels, or a shipped panel.").whenAbsent("the display's id");
  public static final Defaulted<Optional<Duration>> REFRESH =
      text("refresh", "How often everything is sent again, or off.")
          .parsedBy(DisplayKeys::durationOrOff)
          .orElse("5s");
  public static final Key<Cursor> KEYS =
      tree("keys", new MapOf(ButtonKeys.BUTTON), "Buttons, and keys of the chip, by name.");

  private static final Section WIRING =
      Section.of(ADDRESS, SPI_MODE, SPI_HZ, LINES, GPIO_CHIP, GPIO_STEP_US, OPTIONS);

  /** One entry of {@code chips}. */
  public static final Section LISTED_CHIP =
      Section.of(CHIP.mandatory(), BUS.mandatory())
          .and(WIRING)
          .and(PANEL.whenAbsent("the display's id and the chip's number, as in row-2"));

  public static final Key<Cursor> CHIPS =
      tree(
          "chips",
          new ListOf(LISTED_CHIP),
          "Several chips as one display, from left to right. Each has its own 'chip' and 'bus'.");

  /** It needs {@link #CHIP} and {@link #BUS}, or else {@link #CHIPS}. */
  public static final Section DISPLAY =
      Section.of(CHIP, BUS)
          .and(WIRING)
          .and(PANEL, CHIPS, REFRESH)
          .and(ContentKeys.CONTENT)
          .and(KEYS);

  public static final Key<String> ID =
      identifier("id", "The display's id.").whenAbsent("the configuration's name");
  public static final Key<String> PANEL_FILE =
      text("panel-file", FILE, "The path of a panel file.");
  public static final Key<String> PANEL_TEXT = text("panel-text", "The text of a panel file.");

  /** A display in Configuration Admin, which has no file to take its id and its panel from. */
  public static final Section PROPERTIES = Section.of(ID, PANEL_FILE, PANEL_TEXT).and(DISPLAY);

  /** An entry of {@code chips} there. */
  public static final Section CHIP_PROPERTIES = LISTED_CHIP.and(PANEL_FILE, PANEL_TEXT);

  private DisplayKeys() {}

  private static Optional<Duration> durationOrOff(String text) {
    return text.matches("(?i)off|false") ? Optional.empty() : Optional.of(Durations.parse(text));
  }
}
