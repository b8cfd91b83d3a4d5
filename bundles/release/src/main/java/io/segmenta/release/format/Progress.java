package io.segmenta.release.format;

import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * How far a gateway has come with a release that it does not run.
 *
 * @param digest the release's; empty for a message that is none
 * @param ticket that of the offer
 * @param pieces how many it holds, while downloading
 * @param message the same for people, with the cause of any trouble
 */
public record Progress(String digest, String ticket, State state, int pieces, String message) {
  /** Room for a few faults of a panel. Anybody may publish one, so it needs a limit. */
  private static final int MESSAGE_LENGTH = 1000;

  public enum State {
    DOWNLOADING,
    TRYING,
    /** It was tried, and rolled back. */
    FAILED,
    /** It was not tried. */
    REFUSED
  }

  public Progress {
    if (message.length() > MESSAGE_LENGTH) {
      message = message.substring(0, MESSAGE_LENGTH) + "...";
    }
  }

  /** Tells whether the gateway has given up on it. */
  public boolean isOver() {
    return state == State.FAILED || state == State.REFUSED;
  }

  static Optional<Progress> read(Cursor at) {
    return at.get("state")
        .choice(State.class)
        .map(
            state ->
                new Progress(
                    InventoryReport.word(at.get("digest")),
                    InventoryReport.word(at.get("ticket")),
                    state,
                    at.get("pieces").integer(0, Short.MAX_VALUE).orElse(0),
                    at.get("message").text().orElse("")));
  }

  Map<String, Object> toJson() {
    return Json.object(
        "state", state.name().toLowerCase(Locale.ROOT),
        "message", message,
        "digest", digest,
        "ticket", ticket,
        "pieces", pieces);
  }
}
