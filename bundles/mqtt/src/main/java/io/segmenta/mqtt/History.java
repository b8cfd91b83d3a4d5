package io.segmenta.mqtt;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The payloads that a broker may hold for one topic and that we have already had, as fingerprints.
 * MQTT 3.1.1 does not say whether a live message was also retained, so each is a candidate until
 * the broker has been asked what it holds.
 */
final class History {
  private static final int CANDIDATES = 16;
  private static final long EMPTY = Fingerprint.of("");
  private static final String NOTHING = "-";

  private @Nullable Long retained;

  /** Live payloads since the broker was last asked, ending with the latest of all. */
  private final List<Long> live = new ArrayList<>(2);

  /** Those from before the question that the broker has yet to answer. */
  private List<Long> asked = List.of();

  /** Reads what {@link #note()} wrote. What it cannot read, it has not seen. */
  static History of(String note) {
    History history = new History();
    String[] words = note.split(" ", -1);
    for (int i = 0; i < words.length; i++) {
      if (words[i].length() == 16 && words[i].chars().allMatch(HexFormat::isHexDigit)) {
        long payload = HexFormat.fromHexDigitsToLong(words[i]);
        if (i == 0) {
          history.retained = payload;
        } else {
          history.live.add(payload);
        }
      }
    }
    return history;
  }

  String note() {
    HexFormat hex = HexFormat.of();
    StringBuilder note = new StringBuilder(retained == null ? NOTHING : hex.toHexDigits(retained));
    for (long payload : asked) {
      if (!live.contains(payload)) {
        note.append(' ').append(hex.toHexDigits(payload));
      }
    }
    for (long payload : live) {
      note.append(' ').append(hex.toHexDigits(payload));
    }
    return note.toString();
  }

  boolean hasSeen(long payload) {
    return Objects.equals(retained, payload) || live.contains(payload) || asked.contains(payload);
  }

  /** Tells whether asking the broker would rule a payload out. */
  boolean isAmbiguous() {
    return live.size() > 1 || !asked.isEmpty() || (retained != null && !live.contains(retained));
  }

  void heardLive(long payload) {
    live.remove(Long.valueOf(payload));
    if (live.size() >= CANDIDATES) {
      // In a flood, the retained one is most likely among the first or the last.
      live.remove(CANDIDATES / 2);
    }
    live.add(payload);
  }

  void heardRetained(long payload, boolean news) {
    retained = payload;
    asked = List.of();
    if (news) {
      live.clear();
      live.add(payload);
    } else {
      keepLatestOnly();
    }
  }

  void asking() {
    Set<Long> open = new LinkedHashSet<>(asked);
    open.addAll(live);
    asked = open.stream().limit(2L * CANDIDATES).toList();
    keepLatestOnly();
  }

  /** The time for an answer is over. If none came, none of the candidates was retained. */
  void askingEnded() {
    if (asked.contains(EMPTY)) {
      retained = null;
    }
    asked = List.of();
  }

  private void keepLatestOnly() {
    live.subList(0, Math.max(0, live.size() - 1)).clear();
  }
}
