package io.segmenta.release.format;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;

/** The topics of one group. Gateways only read them, and answer under their own base topics. */
public record GroupTopics(String group) {
  /** Below a gateway's base topic: its retained report. */
  public static final String INVENTORY = "/inventory";

  /** Below a gateway's base topic: any message here has it publish its report again. */
  public static final String GET_INVENTORY = "/inventory/get";

  /** What follows a gateway's base topic where it retains its health. */
  public static final String HEALTH = "/health";

  private static final String ROOT = "segmenta-releases/";

  public GroupTopics {
    checkGroup(group);
  }

  /** Returns the retained topic of the release that has passed, for all gateways. */
  public String current() {
    return ROOT + group + "/current";
  }

  /** Returns the topic of offers to one gateway, which are never retained. */
  public String to(String baseTopic) {
    return ROOT + group + "/to/" + baseTopic;
  }

  /** Returns the topic on which all gateways are asked to report. */
  public String rollCall() {
    return ROOT + group + "/roll-call";
  }

  /** Returns the retained topic that lists the pieces which the broker may hold. */
  public String index() {
    return ROOT + group + "/pieces";
  }

  /** Returns the retained topic of a piece. */
  public String piece(String hash) {
    return index() + "/" + hash;
  }

  static void checkGroup(String group) {
    if (!Words.isName(group)) {
      throw new RefusedException(
          Words.quote(group) + " is not a valid name for a group: use letters, digits, - and _");
    }
  }
}
