package io.segmenta.testbed;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** What the manual says that a field ends on, after messages on one topic and mishaps. */
public final class GlassModel {
  private final boolean session;
  private final boolean marksRetained;
  private Set<Outcome> outcomes = Set.of(new Outcome("", ""));
  private String stored = "";
  private boolean anyQueued;

  /** A field's value, and the payload that the gateway takes for the stored one. */
  private record Outcome(String glass, String had) {}

  /** What happens to the gateway while messages are published. */
  public enum Mishap {
    NONE,
    STALL,
    CUT,
    SWAP,
    RESTART
  }

  /**
   * @param session whether the broker queues for a gateway that is away, as on MQTT 5
   * @param marksRetained whether it says which new messages are retained
   */
  public GlassModel(boolean session, boolean marksRetained) {
    this.session = session;
    this.marksRetained = marksRetained;
  }

  /** Notes a message at QoS 1. */
  public void published(String payload, boolean retained, Mishap during) {
    stored = retained ? payload : stored;
    boolean queued = reconnects(during) && session && during != Mishap.RESTART;
    anyQueued |= queued;
    if (queued || !reconnects(during)) {
      outcomes =
          outcomes.stream()
              .map(old -> new Outcome(payload, retained || !marksRetained ? payload : old.had()))
              .collect(Collectors.toSet());
    }
  }

  /** Notes that a mishap is over. */
  public void ended(Mishap mishap) {
    if (reconnects(mishap) && !stored.isEmpty()) {
      // Artemis has a queue for each subscription, so a queued command may come after the echo that
      // should follow it. It then counts as just published, and nothing stored replaces it.
      Set<Outcome> next = new HashSet<>(anyQueued && !marksRetained ? outcomes : Set.of());
      outcomes.forEach(
          old -> next.add(old.had().equals(stored) ? old : new Outcome(stored, stored)));
      outcomes = next;
    }
    anyQueued = false;
  }

  /** Returns the values that the field may have. Only a queue without marks leaves a choice. */
  public Set<String> allowed() {
    return outcomes.stream().map(Outcome::glass).collect(Collectors.toSet());
  }

  private static boolean reconnects(Mishap mishap) {
    return mishap != Mishap.NONE && mishap != Mishap.STALL;
  }
}
