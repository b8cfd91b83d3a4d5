package io.segmenta.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** What real products do, as JSON text, for the tests of several modules. */
public final class Samples {
  private Samples() {}

  /** Returns values for a shipped panel, each with the RAM bytes of the product's own firmware. */
  public static String vectors(String panel) {
    return text(panel + ".vectors.json");
  }

  /** Returns MQTT payloads shaped like real devices', each with the value in it. */
  public static String payloads() {
    return text("payloads.json");
  }

  /** Returns needs of real homes: a field's settings, and what it reads after each message. */
  public static String values() {
    return text("values.json");
  }

  /** Returns needs in the same form, for units in formulas, kept values, lists and times. */
  public static String numbers() {
    return text("numbers.json");
  }

  /** Returns formulas in the same form that convert by hand, as users of released versions do. */
  public static String releasedFormulas() {
    return text("released-formulas.json");
  }

  private static String text(String name) {
    try (InputStream in =
        requireNonNull(Samples.class.getResourceAsStream("samples/" + name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
