package io.segmenta.support.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;

/** The rules for topics and their wildcards. A broker drops a client that breaks them. */
public final class TopicFilters {
  private static final int MAX_BYTES = 4096;

  private TopicFilters() {}

  /**
   * Returns a filter that may be subscribed to.
   *
   * @throws RefusedException if it may not
   */
  public static String checkFilter(String filter) {
    if (filter.isEmpty() || filter.getBytes(UTF_8).length > MAX_BYTES) {
      throw new RefusedException("a topic must be 1 to " + MAX_BYTES + " bytes long");
    }
    if (filter.codePoints().anyMatch(TopicFilters::isForbidden)) {
      throw new RefusedException(
          Words.quote(filter) + " holds a character that MQTT forbids in a topic");
    }
    String[] levels = filter.split("/", -1);
    for (int i = 0; i < levels.length; i++) {
      boolean wildcard = levels[i].equals("+") || (levels[i].equals("#") && i == levels.length - 1);
      if (!wildcard && hasWildcard(levels[i])) {
        throw new RefusedException(
            "in "
                + Words.quote(filter)
                + ", + and # must each be a whole level, and # must come last");
      }
    }
    return filter;
  }

  /**
   * Returns a topic that may be published under, without slashes at its end.
   *
   * @throws RefusedException if it may not
   */
  public static String checkPrefix(String topic) {
    if (hasWildcard(topic) || topic.startsWith("$")) {
      throw new RefusedException(Words.quote(topic) + " may not hold + or #, nor start with $");
    }
    return checkFilter(checkFilter(topic).replaceAll("/+$", ""));
  }

  /** Returns a topic to publish on, or refuses it. */
  public static String checkTopic(String topic) {
    if (hasWildcard(topic)) {
      throw new RefusedException("a topic to publish on may not hold + or #");
    }
    return checkFilter(topic);
  }

  /** Tells whether a filter, which may be a shared subscription, covers a topic. */
  public static boolean matches(String filter, String topic) {
    String plain = filter.startsWith("$share/") ? filter.replaceFirst("[^/]+/[^/]+/", "") : filter;
    String[] wanted = plain.split("/", -1);
    String[] levels = topic.split("/", -1);
    for (int i = 0; i < wanted.length; i++) {
      if (wanted[i].equals("#")) {
        return true;
      }
      if (i == levels.length || !(wanted[i].equals("+") || wanted[i].equals(levels[i]))) {
        return false;
      }
    }
    return wanted.length == levels.length;
  }

  private static boolean hasWildcard(String filter) {
    return filter.indexOf('+') >= 0 || filter.indexOf('#') >= 0;
  }

  private static boolean isForbidden(int c) {
    boolean nonCharacter = (c & 0xFFFE) == 0xFFFE || (c >= 0xFDD0 && c <= 0xFDEF);
    return nonCharacter || Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE;
  }
}
