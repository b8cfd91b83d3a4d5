package io.segmenta.core.value.payload;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A user's regular expression. RE2/J matches in linear time, where the JDK may take minutes. */
public final class TextPattern {
  private static final int MAX_LENGTH = 1000;
  private static final int MAX_INSTRUCTIONS = 3000;

  // RE2/J expands (x{1000}){1000} before its size can be asked for, so a rough count comes first.
  private static final int MAX_ESTIMATE = 200_000;

  // A match costs at most the text's length times the instructions: this is some tenths of a
  // second.
  private static final long MAX_STEPS = 20_000_000;

  private final Pattern pattern;

  private TextPattern(Pattern pattern) {
    this.pattern = pattern;
  }

  /**
   * @throws RefusedException if it is malformed or too large
   */
  public static TextPattern parse(String text) {
    if (text.isEmpty() || text.length() > MAX_LENGTH) {
      throw new RefusedException("a pattern has 1 to 1,000 characters");
    }
    try {
      Pattern pattern = estimatedSize(text) <= MAX_ESTIMATE ? Pattern.compile(text) : null;
      if (pattern == null || pattern.programSize() > MAX_INSTRUCTIONS) {
        throw new RefusedException(
            "the pattern repeats too much: use * or + in place of large counts");
      }
      return new TextPattern(pattern);
    } catch (PatternSyntaxException e) {
      throw new RefusedException(
          "%s is not a valid pattern: %s (the syntax is RE2's, with no look-around or back-reference)"
              .formatted(Words.quote(text), Words.oneLine(e.getDescription())));
    }
  }

  /** Returns the first group of the first match, or all of that match if the group had no part. */
  Optional<String> find(String text) {
    if ((long) text.length() * pattern.programSize() > MAX_STEPS) {
      throw new RefusedException(
          "the text is too long for so large a pattern: narrow it with 'path'");
    }
    Matcher match = pattern.matcher(text);
    if (!match.find()) {
      return Optional.empty();
    }
    String group = match.groupCount() == 0 ? null : match.group(1);
    return Optional.of(group == null ? match.group() : group);
  }

  /** Errs on the high side: a count behind a group is taken to repeat all that came before it. */
  private static long estimatedSize(String text) {
    Matcher count = Pattern.compile("(\\)|\\\\E)?\\{(?:\\d*,)?(\\d{1,4}),?}").matcher(text);
    long size = 0;
    int counted = 0;
    while (size <= MAX_ESTIMATE && count.find()) {
      int times = Math.max(1, Integer.parseInt(count.group(2)));
      size += count.start() - counted;
      size = count.group(1) == null ? size + times : size * times;
      counted = count.end();
    }
    return size;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TextPattern that && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return pattern.pattern();
  }
}
