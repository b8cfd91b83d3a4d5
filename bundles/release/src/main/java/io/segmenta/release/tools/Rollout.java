package io.segmenta.release.tools;

import io.segmenta.release.format.Progress;
import io.segmenta.release.format.Progress.State;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Decides who is offered a release, and when. It uses only the gateways' reports, so a rollout that
 * is run again carries on where the last one stood.
 */
final class Rollout {
  /** Each wave multiplies the number of gateways that run the release: 1, 10, 100, 1,000. */
  private static final int GROWTH = 10;

  /** An offer is not retained, so it is repeated until the gateway answers. */
  private static final Duration REPEAT = Duration.ofSeconds(5);

  /** A gateway ends any trial within this, even one that loses the broker. */
  private static final Duration LONGEST_TRIAL = Duration.ofMinutes(2);

  enum Status {
    UNDER_WAY,
    /** Every gateway that answers runs the release, and at least one does. */
    PASSED,
    STOPPED
  }

  interface Actions {
    void offer(String gateway) throws IOException;

    /** Asks a gateway for its report. */
    void requestReport(String gateway) throws IOException;

    void say(String line);
  }

  /**
   * The operator's choices.
   *
   * @param timeout how long a gateway may make no progress
   */
  record Plan(String digest, String ticket, int first, Duration timeout, ReleaseParts parts) {}

  private final Plan plan;
  private final Actions actions;
  private final Map<String, Turn> wave = new HashMap<>();
  private final Set<String> canaries = new HashSet<>();
  private final Map<String, String> failures = new HashMap<>();
  private Duration lastCall = Duration.ZERO;

  Rollout(Plan plan, Actions actions) {
    this.plan = plan;
    this.actions = actions;
  }

  /**
   * Takes the next step.
   *
   * @param now the time since the first step
   */
  Status step(NavigableMap<String, FleetMember> members, Duration now) throws IOException {
    for (FleetMember member : members.values()) {
      if (blocksNextWave(member) && !failures.containsKey(member.name())) {
        wave.computeIfAbsent(member.name(), name -> new Turn(now));
      }
    }
    for (String name : List.copyOf(wave.keySet())) {
      FleetMember member = members.get(name);
      Turn turn = wave.get(name);
      if (member == null || turn == null || turn.isOver(member, now)) {
        wave.remove(name);
      }
    }
    if (!wave.isEmpty()) {
      return Status.UNDER_WAY;
    }
    return failures.isEmpty() ? nextWave(members.values(), now) : Status.STOPPED;
  }

  /**
   * Returns why each gateway that does not run the release has not taken it.
   *
   * @param promoted whether it stays on the broker for the whole group
   */
  NavigableMap<String, String> whyNotUpdated(Collection<FleetMember> members, boolean promoted) {
    NavigableMap<String, String> causes = new TreeMap<>(failures);
    for (FleetMember member : members) {
      if (isSilent(member)) {
        causes.putIfAbsent(member.name(), "it is marked online, but does not answer");
      } else if (!member.runs(plan.digest())) {
        String offline = promoted ? "; it takes the release on its return" : "";
        causes.putIfAbsent(
            member.name(),
            member.online() ? "it was not offered the release" : "it is offline" + offline);
      }
    }
    return causes;
  }

  boolean isUpdated(FleetMember member) {
    return member.online() && member.answered() && member.runs(plan.digest());
  }

  /** Tells whether a gateway must be running the release before any other is offered it. */
  private boolean blocksNextWave(FleetMember member) {
    if (canaries.contains(member.name())) {
      return !isUpdated(member);
    }
    if (member.runs(plan.digest())) {
      return false;
    }
    return hasTried(member)
        || (member.online() && member.answered() && member.refusal(plan.digest()).isPresent());
  }

  private boolean hasTried(FleetMember member) {
    return member.update(plan.digest()).filter(it -> it.state() != State.DOWNLOADING).isPresent();
  }

  private int overrides(FleetMember member) {
    return plan.parts().overriddenBy(member).size();
  }

  private static boolean isSilent(FleetMember member) {
    return member.online() && !member.answered();
  }

  private Status nextWave(Collection<FleetMember> members, Duration now) throws IOException {
    long updated = members.stream().filter(this::isUpdated).count();
    List<FleetMember> waiting =
        members.stream()
            .filter(it -> it.online() && it.answered() && !isUpdated(it))
            .sorted(Comparator.comparingInt(this::overrides))
            .toList();
    if (!waiting.isEmpty()) {
      // A gateway has not tried the parts that it overrides, so it is no canary for the others.
      int fewest = overrides(waiting.get(0));
      long proven = members.stream().filter(it -> isUpdated(it) && overrides(it) <= fewest).count();
      long size = proven < plan.first() ? plan.first() - proven : proven * (GROWTH - 1);
      List<FleetMember> next = waiting.stream().limit(size).toList();
      String whom = next.size() == 1 ? next.get(0).name() : next.size() + " gateways";
      actions.say("Offering it to " + whom + ".");
      for (FleetMember member : next) {
        Turn turn = new Turn(now);
        turn.isCanary = proven < plan.first();
        wave.put(member.name(), turn);
      }
      return Status.UNDER_WAY;
    }
    List<FleetMember> silent = members.stream().filter(Rollout::isSilent).toList();
    if ((updated == 0 || !silent.isEmpty()) && now.compareTo(plan.timeout()) < 0) {
      if (now.minus(lastCall).compareTo(REPEAT) >= 0) {
        lastCall = now;
        for (FleetMember member : silent) {
          actions.requestReport(member.name());
        }
      }
      return Status.UNDER_WAY;
    }
    return updated == 0 ? Status.STOPPED : Status.PASSED;
  }

  /** One gateway's part in a wave. */
  private final class Turn {
    private boolean isCanary;
    private Optional<Duration> lastOffer = Optional.empty();
    private Duration lastProgress;
    private int furthest = -1;

    Turn(Duration now) {
      lastProgress = now;
    }

    /** Moves the gateway on, and tells whether there is no more to wait for. */
    boolean isOver(FleetMember member, Duration now) throws IOException {
      boolean watched = isCanary || canaries.contains(member.name());
      if (member.runs(plan.digest()) && (isUpdated(member) || !watched)) {
        if (watched) {
          canaries.add(member.name());
        }
        return true;
      }
      Optional<Progress> update = member.update(plan.digest());
      Optional<Progress> answer = update.filter(this::isOurs);
      Optional<Progress> end =
          answer
              .filter(Progress::isOver)
              .or(() -> member.refusal(plan.digest()).filter(this::isOurs));
      if (end.isPresent()) {
        return fail(member, end.get().message());
      }
      if (!member.online() && !hasTried(member) && !member.runs(plan.digest())) {
        // The release has not touched it, so it is no sign of a fault.
        return true;
      }
      answer.ifPresent(progress -> note(progress, now));
      if (now.minus(lastProgress).compareTo(timeout(answer)) >= 0) {
        return fail(member, timeoutCause(member, update));
      }
      // Even one that has answered is asked now and then, in case its last report was lost.
      Duration repeat = answer.isEmpty() ? REPEAT : REPEAT.multipliedBy(3);
      if (member.online() && lastOffer.map(now::minus).orElse(repeat).compareTo(repeat) >= 0) {
        lastOffer = Optional.of(now);
        actions.offer(member.name());
      }
      return false;
    }

    private boolean isOurs(Progress progress) {
      return progress.ticket().equals(plan.ticket());
    }

    private void note(Progress progress, Duration now) {
      int step = progress.state() == State.TRYING ? Integer.MAX_VALUE : progress.pieces();
      if (step > furthest) {
        furthest = step;
        lastProgress = now;
      }
    }

    private Duration timeout(Optional<Progress> answer) {
      boolean trying = answer.filter(it -> it.state() == State.TRYING).isPresent();
      return trying && plan.timeout().compareTo(LONGEST_TRIAL) < 0 ? LONGEST_TRIAL : plan.timeout();
    }

    private String timeoutCause(FleetMember member, Optional<Progress> update) {
      if (member.online()) {
        return update.map(Progress::message).orElse("it does not answer the offer");
      }
      return update
          .filter(Progress::isOver)
          .map(it -> it.message() + "; it is offline now")
          .orElse("it went offline with the release, and has not come back");
    }

    private boolean fail(FleetMember member, String cause) {
      if (failures.isEmpty()) {
        actions.say("Stopping, because of " + member.name() + ".");
      }
      failures.put(member.name(), cause);
      return true;
    }
  }
}
