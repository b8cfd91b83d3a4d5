package io.segmenta.support.text;

import io.segmenta.api.input.RefusedException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Helps to word messages for users. */
public final class Words {
  private static final int QUOTED_LENGTH = 60;
  // Enough for all the keys of a field.
  private static final int LISTED_WORDS = 40;
  private static final int SHORTEST_ABBREVIATION = 3;
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{Nd}_-]+");

  private Words() {}

  /** Tells whether this may name a display, field, icon, bar or page. */
  public static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  /** Returns a user's text in quotes, shortened and made harmless to a log or a terminal. */
  public static String quote(String text) {
    boolean tooLong = text.codePointCount(0, text.length()) > QUOTED_LENGTH;
    String start = tooLong ? text.substring(0, text.offsetByCodePoints(0, QUOTED_LENGTH)) : text;
    return "'" + oneLine(start) + (tooLong ? "...'" : "'");
  }

  /** Returns text with its control and direction characters written as escapes. */
  public static String oneLine(String text) {
    StringBuilder line = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (Character.getType(c)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            line.append(c == '\n' ? "\\n" : "\\u%04x".formatted((int) c));
        default -> line.append(c);
      }
    }
    return line.toString();
  }

  /** Returns the first words with commas between them, or "none". */
  public static String list(Collection<String> words) {
    if (words.isEmpty()) {
      return "none";
    }
    String first = words.stream().limit(LISTED_WORDS).collect(Collectors.joining(", "));
    return oneLine(first) + (words.size() > LISTED_WORDS ? ", ..." : "");
  }

  /** Finds a word among the known ones: exactly, or else ignoring letter case. */
  public static Optional<String> match(String word, Collection<String> known) {
    if (known.contains(word)) {
      return Optional.of(word);
    }
    List<String> alike = known.stream().filter(word::equalsIgnoreCase).toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** Returns the known word that takes the fewest edits to reach. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    String start = comparable(word);
    return known.stream().min(Comparator.comparingInt(k -> distance(start, comparable(k))));
  }

  /**
   * Returns a message such as "unknown key 'decimal'; did you mean 'decimals'?". Where no known
   * word is close, it lists them instead.
   */
  public static String unknown(String what, String word, Collection<String> known) {
    String message = "unknown " + what + " " + quote(word);
    if (known.isEmpty()) {
      return message + "; there is none";
    }
    return nearest(word, known.stream().filter(other -> isClose(word, other)).toList())
        .map(close -> message + "; did you mean " + quote(close) + "?")
        .orElseGet(() -> message + " (known: " + list(known) + ")");
  }

  /** Returns why something failed, in a few words and on one line. */
  public static String cause(Throwable failure) {
    if (failure instanceof NoSuchFileException) {
      return "it does not exist";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String message = failure.getMessage();
    boolean hasUserMessage = failure instanceof IOException || failure instanceof RefusedException;
    return oneLine(hasUserMessage && message != null ? message : failure.toString());
  }

  // Close is one edit in three letters, or an abbreviation.
  private static boolean isClose(String word, String known) {
    String typed = comparable(word);
    int edits = distance(typed, comparable(known));
    return (edits < typed.length() && edits <= Math.max(1, typed.length() / 3))
        || (typed.length() >= SHORTEST_ABBREVIATION && comparable(known).startsWith(typed));
  }

  private static String comparable(String word) {
    return word.substring(0, Math.min(word.length(), QUOTED_LENGTH)).toLowerCase(Locale.ROOT);
  }

  // Edits are an insertion, a deletion, a change, and a swap of two neighbours.
  private static int distance(String from, String to) {
    int[][] edits = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[from.length()][to.length()];
  }
}
