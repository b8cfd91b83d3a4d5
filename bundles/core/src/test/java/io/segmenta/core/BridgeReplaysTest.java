package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.follow.Retention;
import io.segmenta.internal.history.CommandHistory;
import io.segmenta.internal.history.CommandHistory.Command;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Messages behind a bridge between brokers, in the order in which Mosquitto 2.0 sends them. */
class BridgeReplaysTest extends WithStateFile {
  @BeforeEach
  void haveADeadSensor() {
    rig.configure("fields: {main: {topic: t, stale-after: 1m}}");
    retain("7");
    rig.advance("2m");
  }

  @Test
  void aReplayIsNotFreshButASensorThatRepeatsItselfIs() {
    notice("far", false);
    notice("far", true);
    rig.advance("4s");

    retain("7");
    retain("7");
    assertThat(rig.glass()).as("a copy for each of two filters").isEqualTo(Rig.DASHES);

    rig.advance("500ms");
    retain("7");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void noReplayIsExpectedAfterFiveSeconds() {
    notice("far", true);
    rig.advance("6s");

    retain("7");

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void aPayloadThatFirstCameWhileTheBridgeWasDownIsNoReplay() {
    retain("1");
    notice("far", false);
    rig.advance("1s");
    retain("7");
    rig.advance("2m");
    notice("far", true);

    retain("7");

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void aBridgeOfBothDirectionsMayReplayWhatWasOnlyRepeatedWhileItWasDown() {
    notice("far", false);
    rig.advance("1s");
    retain("7");
    rig.advance("2m");
    notice("far", true);

    retain("7");

    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void theOutageOfAnotherBridgeProvesNothing() {
    notice("other", false);
    rig.advance("1s");
    retain("1");
    rig.advance("2m");
    notice("far", true);

    retain("1");

    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aQueuedCommandIsNotAppliedAgainByTheReplayOverASlowLink() {
    notice("far", false);
    notice("far", true);
    assertThat(isApplied(1, Retention.RETAINED)).isTrue();
    assertThat(isApplied(2, Retention.PLAIN)).isTrue();
    rig.advance("1s");

    assertThat(isApplied(1, Retention.RETAINED)).isFalse();
  }

  private void notice(String bridge, boolean connected) {
    rig.engine.values.commandHistory().bridgeNotice(bridge, connected, false);
  }

  private void retain(String payload) {
    rig.deliver("t", Retention.RETAINED, payload);
  }

  private boolean isApplied(long payload, Retention flagged) {
    CommandHistory history = rig.engine.values.commandHistory();
    Retention retention = history.arrived(new Command("d", "set", payload, flagged));
    Command command = new Command("d", "set", payload, retention);
    boolean isNew = !history.isReplay(command);
    if (isNew) {
      history.applied(command);
    }
    return isNew;
  }
}
