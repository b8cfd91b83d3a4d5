package io.segmenta.layout.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the text of a cell stands for.
 *
 * @param number the digit's number, or whichever number the label carries
 * @param segments the panel's names of the segments that it lights
 * @param numberFirst whether a segment is written as 1A, and not as A1
 */
record Label(Kind kind, OptionalInt number, List<String> segments, boolean numberFirst) {
  enum Kind {
    SEGMENT,
    /** 2DP or DP2. */
    POINT,
    /** P2, which some datasheets use for icons. */
    POINT_OR_ICON,
    /** 2COL, which says where it stands. */
    PLACED_COLON,
    /** COL or COL1. */
    COLON,
    MINUS,
    ICON
  }

  private static final Pattern NUMBER_FIRST =
      Pattern.compile(
          "(?:(?:DIGIT|DIG|SEG|LCD)[ _-]?|D(?=[0-9]+[_-]))?([0-9]{1,3})[ ._-]?([A-Z]+[12]?|D\\.P\\.?|[.:])");
  private static final Pattern NUMBER_LAST =
      Pattern.compile("(?:(?:SEG|LCD)[ _-])?([A-Z]+|D\\.P|[A-Z][12](?=[ ._-]))[ ._-]?([0-9]{1,3})");
  private static final Pattern SEGMENT = Pattern.compile("[A-N]|[ADG][12]");
  private static final Pattern TIE = Pattern.compile(" ?[,/+&] ?|(?<=[0-9][A-G]) ?(?=[0-9]+[A-G])");
  private static final Pattern TIED_LETTERS = Pattern.compile("[A-G]{2,7}");
  private static final Pattern USUAL_TIES = Pattern.compile("BC|A[DEG]{2,3}");
  private static final Pattern EXPLAINED = Pattern.compile("(.+?) ?\\((.+)\\)");
  private static final int MAX_LENGTH = 40;
  private static final Label ICON = new Label(Kind.ICON, OptionalInt.empty());

  /** For anything other than a segment. */
  Label(Kind kind, OptionalInt number) {
    this(kind, number, List.of(), false);
  }

  boolean isSign() {
    return kind != Kind.SEGMENT && kind != Kind.ICON;
  }

  /** Tells whether the cell is one of the segments a to g of a numbered digit. */
  static boolean isSegment(TableCell cell) {
    Label label = of(cell.text(), Map.of());
    return label.kind == Kind.SEGMENT
        && label.number.isPresent()
        && label.segments.get(0).charAt(0) <= 'g';
  }

  /** Reads a cell, given the panel's name for each of the table's own segment names, if any. */
  static Label of(String text, Map<String, String> renamed) {
    if (text.length() > MAX_LENGTH) {
      return ICON;
    }
    Matcher explained = EXPLAINED.matcher(text);
    if (explained.matches()) {
      return explained(of(explained.group(1), renamed), kindOf(explained.group(2), false));
    }
    String[] parts = TIE.split(text, -1);
    Label first = single(parts[0], renamed);
    List<String> segments = new ArrayList<>();
    for (String part : parts) {
      Label label = single(part, renamed);
      if (label.kind != Kind.SEGMENT
          || !(label.number.isEmpty() || label.number.equals(first.number))) {
        return parts.length == 1 ? label : ICON;
      }
      segments.addAll(label.segments);
    }
    return new Label(Kind.SEGMENT, first.number, segments, first.numberFirst);
  }

  /** Reads a label with a word in brackets, which may overrule it, as in P2 (colon). */
  private static Label explained(Label label, Kind said) {
    return switch (said) {
      case COLON -> label.kind == Kind.PLACED_COLON ? label : new Label(said, label.number);
      case MINUS -> new Label(said, OptionalInt.empty());
      default -> label.kind == Kind.POINT_OR_ICON && said == Kind.ICON ? ICON : label;
    };
  }

  private static Label single(String text, Map<String, String> renamed) {
    Matcher first = NUMBER_FIRST.matcher(text);
    if (first.matches()) {
      return named(first.group(2), OptionalInt.of(Integer.parseInt(first.group(1))), true, renamed);
    }
    Matcher last = NUMBER_LAST.matcher(text);
    if (last.matches()) {
      return named(last.group(1), OptionalInt.of(Integer.parseInt(last.group(2))), false, renamed);
    }
    return named(text, OptionalInt.empty(), false, renamed);
  }

  private static Label named(
      String name, OptionalInt number, boolean numberFirst, Map<String, String> renamed) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (renamed.isEmpty() ? SEGMENT.matcher(name).matches() : renamed.containsKey(name)) {
      return new Label(
          Kind.SEGMENT, number, List.of(renamed.getOrDefault(name, lower)), numberFirst);
    }
    // With the number last, letters such as DC1 are more likely a word.
    boolean tied = numberFirst || (USUAL_TIES.matcher(name).matches() && number.isPresent());
    if (tied && TIED_LETTERS.matcher(name).matches()) {
      return new Label(
          Kind.SEGMENT, number, lower.chars().mapToObj(Character::toString).toList(), numberFirst);
    }
    return new Label(kindOf(name, numberFirst), number);
  }

  private static Kind kindOf(String name, boolean numberFirst) {
    return switch (name) {
      case "DP", "D.P", "D.P.", "." -> Kind.POINT;
      case "P", "DOT", "POINT" -> numberFirst ? Kind.POINT : Kind.POINT_OR_ICON;
      case "COL", "COL.", "COLON", ":" -> numberFirst ? Kind.PLACED_COLON : Kind.COLON;
      case "MINUS", "NEG", "SIGN" -> Kind.MINUS;
      default -> Kind.ICON;
    };
  }
}
