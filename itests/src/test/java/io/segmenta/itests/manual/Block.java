package io.segmenta.itests.manual;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/** A fenced block of the manual. One that holds commands knows which have yet to be typed. */
public final class Block {
  /** A command, and what the page shows as its output, which may be nothing. */
  record Command(String line, String printed) {}

  private static final String CONTINUED_LINE = "((?:.*\\\\\n)*.*)\n";
  private static final Pattern IN_SCRIPT =
      Pattern.compile("(?m)^(?=[^#\n])" + CONTINUED_LINE + "()");
  private static final Pattern AT_PROMPT =
      Pattern.compile("(?m)^\\$ " + CONTINUED_LINE + "((?:(?!\\$ ).*\n)*)");

  private final String place;
  private final String language;
  private final String text;
  private final String proseAfter;
  private final Deque<Command> untyped = new ArrayDeque<>();

  Block(String place, String language, String text, String proseAfter) {
    this.place = place;
    this.language = language;
    this.text = text;
    this.proseAfter = proseAfter;
    (language.equals("sh") ? IN_SCRIPT : AT_PROMPT)
        .matcher(text)
        .results()
        .forEach(match -> untyped.add(new Command(match.group(1), match.group(2))));
  }

  static List<Block> all() {
    return Page.all().stream().flatMap(page -> page.blocks().stream()).toList();
  }

  /** Returns what stands between the fences. */
  public String text() {
    return text;
  }

  /** Returns the word on the opening fence. */
  public String language() {
    return language;
  }

  /** Returns what the page says from here to its next block. */
  public String proseAfter() {
    return proseAfter;
  }

  /** Tells whether a regular expression is found in the text. {@code ^} starts any line. */
  public boolean holds(String regex) {
    return Pattern.compile(regex, Pattern.MULTILINE).matcher(text).find();
  }

  Deque<Command> untyped() {
    return untyped;
  }

  /** Returns the page and the line. */
  @Override
  public String toString() {
    return place;
  }
}
