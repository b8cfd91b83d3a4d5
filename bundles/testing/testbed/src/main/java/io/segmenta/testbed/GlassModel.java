package io.segmenta.testbed;

/** What the manual says that a field ends on, after messages on one topic and mishaps. */
public final class GlassModel {
  private final boolean session;
  private final boolean marksRetained;
  private String glass = "";
  private String stored = "";
  private String had = "";
  private String newest = "";

  /** What befalls the gateway while messages are published. */
  public enum Mishap {
    NONE,
    STALL,
    CUT,
    SWAP,
    RESTART
  }

  /**
   * Makes one.
   *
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
    if (!reconnects(during) || (session && during != Mishap.RESTART)) {
      glass = payload;
      newest = payload;
      had = retained || !marksRetained ? payload : had;
    }
  }

  /** Notes that a mishap is over. */
  public void ended(Mishap mishap) {
    if (reconnects(mishap) && !stored.isEmpty() && !stored.equals(had)) {
      glass = stored;
      had = stored;
    }
  }

  /**
   * Notes what the field shows after a mishap. Where retained messages are not marked, it keeps the
   * newest command if the broker sent that after the stored one, which is no fault.
   */
  public void observed(String shown) {
    if (session && !marksRetained && shown.equals(newest) && !shown.equals(glass)) {
      glass = shown;
      had = shown;
    }
    newest = "";
  }

  /** Returns the field's value. */
  public String glass() {
    return glass;
  }

  private static boolean reconnects(Mishap mishap) {
    return mishap != Mishap.NONE && mishap != Mishap.STALL;
  }
}
