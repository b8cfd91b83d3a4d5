package io.segmenta.itests.osgi;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.glass.Pin;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Mosquitto;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;

/** A glass that fits every chip, and an eye that reads it without the layout bundle. */
final class ThreeDigits {
  private static final String SEGMENTS = "abcdefg";
  private static final List<String> FIGURES =
      List.of(
          "abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg");

  private ThreeDigits() {}

  private static Pin pin(int digit, char segment) {
    int index = SEGMENTS.indexOf(segment);
    return new Pin(2 + 2 * digit + index / 4, index % 4);
  }

  /** Returns a home with the panel, whose displays are each given as "id chip bus". */
  static TestHome home(Path folder, String settings, String refresh, List<String> displays) {
    StringBuilder yaml = new StringBuilder("version: 1\n" + settings + "\ndisplays:\n");
    for (String display : displays) {
      String[] words = display.split(" ");
      yaml.append(
          "  %s: {chip: %s, bus: '%s', panel: three, refresh: %s}\n"
              .formatted(words[0], words[1], words[2], refresh));
    }
    return TestHome.in(folder).panel("three", panel()).configure(yaml.toString());
  }

  /** Returns a home with the one display "meter", and no refresh that could hide a lapse. */
  static TestHome meter(Path folder, String settings) {
    return home(folder, settings, "off", List.of("meter bu91796 sim:desk"));
  }

  static String mqtt(Mosquitto broker) {
    return "mqtt: {url: '" + broker.url() + "', base-topic: test}";
  }

  private static String panel() {
    StringBuilder yaml =
        new StringBuilder("version: 1\nname: Three\nfields:\n  main:\n    digits:\n");
    for (int digit = 0; digit < 3; digit++) {
      StringJoiner pins = new StringJoiner(", ", "      - {", "}\n");
      for (char segment : SEGMENTS.toCharArray()) {
        pins.add(segment + ": " + pin(digit, segment));
      }
      yaml.append(pins);
    }
    return yaml.toString();
  }

  /** Returns the three figures, or the whole picture if it is anything but those, held steady. */
  static String read(Picture picture) {
    StringBuilder text = new StringBuilder();
    int used = 0;
    for (int digit = 0; digit < 3; digit++) {
      StringBuilder lit = new StringBuilder();
      for (char segment : SEGMENTS.toCharArray()) {
        if (picture.lit().contains(Frame.of(pin(digit, segment)))) {
          lit.append(segment);
        }
      }
      used += lit.length();
      text.append(FIGURES.indexOf(lit.toString()));
    }
    boolean clean = used == picture.lit().pins().size() && picture.blink() == Blink.OFF;
    return clean && text.length() == 3 ? text.toString() : picture.toString();
  }
}
