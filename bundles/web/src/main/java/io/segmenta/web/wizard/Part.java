package io.segmenta.web.wizard;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.IconNames;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Something on the glass that a pin can light. */
public sealed interface Part {
  /** The highest number of levels in a bar. */
  int MAX_LEVELS = 64;

  /** Returns the name by which the page knows it, such as {@code field/main/0/a}. */
  String id();

  /** A segment, {@code dp} or {@code colon} of the digit at this place, counted from 0. */
  record OfDigit(String field, int digit, String name) implements Part {
    @Override
    public String id() {
      return "field/" + field + "/" + digit + "/" + name;
    }
  }

  /** The {@code minus}, {@code half-digit} or {@code leading-dp} of a field. */
  record OfField(String field, String name) implements Part {
    @Override
    public String id() {
      return "field/" + field + "/" + name;
    }
  }

  /** A symbol. */
  record Symbol(String name) implements Part {
    @Override
    public String id() {
      return "icon/" + name;
    }
  }

  /** A level of a bar, counted from 0 at the lowest. */
  record Level(String bar, int level) implements Part {
    @Override
    public String id() {
      return "bar/" + bar + "/" + level;
    }
  }

  /**
   * Reads an id.
   *
   * @throws RefusedException if a glass with these rows has no such part
   */
  static Part parse(String id, List<DigitRow> rows) {
    if (id.startsWith("icon/")) {
      return new Symbol(nameFor(id.substring("icon/".length())));
    }
    Matcher level = Pattern.compile("bar/(.*)/([0-9]{1,2})").matcher(id);
    if (level.matches() && Integer.parseInt(level.group(2)) < MAX_LEVELS) {
      return new Level(nameFor(level.group(1)), Integer.parseInt(level.group(2)));
    }
    return rows.stream()
        .flatMap(row -> of(row).stream())
        .filter(part -> part.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new RefusedException("this glass has no part " + Words.quote(id)));
  }

  /**
   * Returns the text, if it may name a field, an icon, a bar or a panel.
   *
   * @throws RefusedException if not
   */
  static String name(String text) {
    if (!Words.isName(text) || text.length() > 60) {
      throw new RefusedException(
          Words.quote(text) + " is not a valid name: use up to 60 letters, digits, - and _");
    }
    return text;
  }

  // People name an icon by what the glass prints, such as °C.
  private static String nameFor(String legend) {
    String spelled = IconNames.spell(legend);
    // Markup or quotes in a legend are a mistake, which spelling would hide.
    boolean printed = !spelled.isEmpty() && legend.matches("[^<>\"\\p{C}]+");
    return name(printed && !Words.isName(legend.replace('º', '°')) ? spelled : legend);
  }

  private static List<Part> of(DigitRow row) {
    List<Part> parts = new ArrayList<>();
    for (String name : List.of("minus", "half-digit", "leading-dp")) {
      parts.add(new OfField(row.name(), name));
    }
    for (DigitPosition cell : row.cells()) {
      parts.addAll(cell.segments());
      parts.add(cell.part("dp"));
      parts.add(cell.part("colon"));
    }
    return parts;
  }
}
