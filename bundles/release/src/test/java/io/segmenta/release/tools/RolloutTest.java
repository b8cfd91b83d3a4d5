package io.segmenta.release.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.segmenta.internal.config.Part;
import io.segmenta.release.format.InventoryContents;
import io.segmenta.release.format.InventoryReport;
import io.segmenta.release.format.Progress;
import io.segmenta.release.format.Progress.State;
import io.segmenta.release.tools.Rollout.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RolloutTest implements Rollout.Actions {
  private static final InventoryReport OLD =
      new InventoryReport("g", "old", Optional.empty(), Optional.empty());
  private static final InventoryReport NEW =
      new InventoryReport("g", "new", Optional.empty(), Optional.empty());

  private final NavigableMap<String, FleetMember> members = new TreeMap<>();
  private final List<String> offered = new ArrayList<>();
  private final List<String> called = new ArrayList<>();
  private Rollout rollout = rollout(1, "now");
  private Duration now = Duration.ZERO;
  private Status status = Status.UNDER_WAY;

  @Test
  void wavesGrowTenfoldAndEachGatewayIsAskedOnce() throws IOException {
    for (int i = 0; i < 1000; i++) {
      online("g" + i, OLD);
    }
    List<Integer> waves = new ArrayList<>();
    while (pass(1) == Status.UNDER_WAY) {
      if (!offered.isEmpty()) {
        waves.add(offered.size());
        offered.forEach(name -> online(name, NEW));
        offered.clear();
      }
    }
    assertThat(waves).containsExactly(1, 9, 90, 900);
    assertThat(status).isEqualTo(Status.PASSED);
  }

  @Test
  void aFailureInTheFirstWaveStopsItAndStopsARepeatToo() throws IOException {
    rollout = rollout(2, "now");
    List.of("a", "b", "c").forEach(name -> online(name, OLD));
    offline("d", OLD);
    pass(1);
    online("a", NEW);
    online("b", update(State.FAILED, "now", 0));

    assertThat(pass(1)).isEqualTo(Status.STOPPED);
    assertThat(offered).containsExactlyInAnyOrder("a", "b");
    assertThat(whyNotUpdated())
        .containsExactly(
            entry("b", "FAILED"),
            entry("c", "it was not offered the release"),
            entry("d", "it is offline"));

    rollout = rollout(1, "later");
    offered.clear();
    assertThat(pass(1)).isEqualTo(Status.UNDER_WAY);
    online("b", refusal("later"));
    assertThat(pass(1)).isEqualTo(Status.STOPPED);
    assertThat(offered).containsExactly("b");
  }

  @Test
  void anInterruptedRolloutCarriesOnAndAnOldRefusalIsAskedAgain() throws IOException {
    online("a", NEW);
    online("b", OLD);
    online("c", refusal("earlier"));
    pass(1);
    assertThat(offered).containsExactly("c");

    online("c", NEW);
    pass(1);
    online("b", NEW);
    assertThat(pass(1)).isEqualTo(Status.PASSED);
    assertThat(offered).containsExactly("c", "b");
  }

  @Test
  void aGatewayThatOverridesTheReleaseIsNotTheFirstAndProvesNothing() throws IOException {
    online("a-hotfix", OLD);
    online("b-hotfix", NEW);
    List.of("c", "d").forEach(name -> online(name, OLD));
    pass(1);
    assertThat(offered).containsExactly("c");

    online("c", NEW);
    pass(1);
    assertThat(offered).containsExactlyInAnyOrder("c", "d", "a-hotfix");
  }

  @Test
  void aFirstGatewayMustStayHealthy() throws IOException {
    for (char name = 'a'; name <= 'z'; name++) {
      online(String.valueOf(name), OLD);
    }
    pass(1);
    online("a", NEW);
    pass(1);
    offered.forEach(name -> online(name, NEW));
    offline("a", NEW);

    assertThat(pass(61)).isEqualTo(Status.STOPPED);
    assertThat(offered).hasSize(10);
    assertThat(whyNotUpdated().get("a")).contains("went offline with the release");
  }

  @Test
  void aGatewayThatVanishesInItsTrialFailsItAndOneThatVanishesBeforeDoesNot() throws IOException {
    List.of("a", "b", "c").forEach(name -> online(name, OLD));
    pass(1);
    offline("a", update(State.DOWNLOADING, "now", 1));
    pass(1);
    offline("b", update(State.TRYING, "now", 0));

    assertThat(pass(119)).isEqualTo(Status.UNDER_WAY);
    assertThat(pass(2)).isEqualTo(Status.STOPPED);
    assertThat(offered).containsExactly("a", "b");
    assertThat(whyNotUpdated().get("b")).contains("has not come back");
  }

  @Test
  void aSlowDownloadIsWaitedForAndAStuckOneIsNot() throws IOException {
    online("a", OLD);
    for (int pieces = 0; pieces < 5; pieces++) {
      online("a", update(State.DOWNLOADING, "now", pieces));
      assertThat(pass(50)).isEqualTo(Status.UNDER_WAY);
    }
    assertThat(pass(11)).isEqualTo(Status.STOPPED);
    assertThat(whyNotUpdated()).containsExactly(entry("a", "DOWNLOADING"));
  }

  @Test
  void aRetainedLeftoverCannotHoldAReleaseBack() throws IOException {
    members.put("a", new FleetMember("a", OLD, contents("a"), true, false));
    online("b", OLD);
    offline("c", OLD);
    pass(1);
    online("b", NEW);

    assertThat(pass(60)).isEqualTo(Status.PASSED);
    assertThat(offered).containsExactly("b");
    assertThat(called).isNotEmpty().containsOnly("a");
    assertThat(whyNotUpdated())
        .containsExactly(
            entry("a", "it is marked online, but does not answer"),
            entry("c", "it is offline; it takes the release on its return"));
  }

  @Test
  void nothingPassesWithoutAGatewayThatRunsIt() throws IOException {
    offline("a", NEW);
    members.put("forged", new FleetMember("forged", NEW, contents("forged"), true, false));

    assertThat(pass(59)).isEqualTo(Status.UNDER_WAY);
    assertThat(pass(2)).isEqualTo(Status.STOPPED);
  }

  @Override
  public void offer(String gateway) {
    offered.add(gateway);
  }

  @Override
  public void requestReport(String gateway) {
    called.add(gateway);
  }

  @Override
  public void say(String line) {}

  private Rollout rollout(int first, String ticket) {
    ReleaseParts parts = new ReleaseParts();
    parts.add(Part.Kind.BUNDLE, "driver");
    return new Rollout(new Rollout.Plan("new", ticket, first, Duration.ofSeconds(60), parts), this);
  }

  /** Each has a jar in deploy/, and that of a gateway named "hotfix" overrides the release's. */
  private static InventoryContents contents(String gateway) {
    String bundle = gateway.contains("hotfix") ? "driver" : "other";
    return InventoryContents.of(
        List.of(new Part(Part.Kind.BUNDLE, bundle, "deploy/x.jar", Part.Origin.OWN)));
  }

  private Status pass(int seconds) throws IOException {
    for (int i = 0; i < 4 * seconds; i++) {
      status = rollout.step(members, now);
      now = now.plusMillis(250);
    }
    return status;
  }

  private Map<String, String> whyNotUpdated() {
    return rollout.whyNotUpdated(members.values(), status == Status.PASSED);
  }

  private void online(String name, InventoryReport report) {
    members.put(name, new FleetMember(name, report, contents(name), true, true));
  }

  private void offline(String name, InventoryReport report) {
    members.put(name, new FleetMember(name, report, contents(name), false, true));
  }

  private static InventoryReport update(State state, String ticket, int pieces) {
    Progress progress = new Progress("new", ticket, state, pieces, state.name());
    return new InventoryReport("g", "old", Optional.of(progress), Optional.empty());
  }

  private static InventoryReport refusal(String ticket) {
    Progress progress = new Progress("new", ticket, State.REFUSED, 0, "REFUSED");
    return new InventoryReport("g", "old", Optional.empty(), Optional.of(progress));
  }
}
