package io.segmenta.release.tools;

import io.segmenta.api.mqtt.Client;
import io.segmenta.release.format.GroupTopics;
import io.segmenta.release.format.Offer;
import io.segmenta.release.format.Progress;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.release.tools.Rollout.Verdict;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;

/** Carries a {@link Rollout} out over one connection, and tells the operator how it goes. */
final class Push implements Rollout.Actions {
  private static final Duration STEP = Duration.ofMillis(50);

  /** Progress lines come no faster than they can be read. */
  private static final Duration BETWEEN_LINES = Duration.ofSeconds(1);

  private final ReleaseFile release;
  private final Rollout.Plan plan;
  private final List<String> skipped;
  private final PrintWriter out;
  private final GroupTopics topics;
  private final byte[] offer;
  private final Fleet fleet;
  private final WindowedPublisher publisher;
  private final RetainedReleases retained;
  private final Rollout rollout;
  private String progress = "";

  Push(
      Client client,
      ReleaseFile release,
      Rollout.Plan plan,
      List<String> skipped,
      PrintWriter out) {
    this.release = release;
    this.plan = plan;
    this.skipped = skipped;
    this.out = out;
    topics = new GroupTopics(release.manifest().group());
    offer = new Offer(release.signed(), plan.ticket()).toBytes();
    fleet = new Fleet(client, Optional.of(topics.group()), (name, inventory) -> {});
    publisher = new WindowedPublisher(client, plan.patience().plus(Fleet.SEARCH));
    retained = new RetainedReleases(topics, release, publisher, fleet);
    rollout = new Rollout(plan, this);
  }

  /** Rolls the release out, and tells whether every gateway that is online runs it. */
  boolean run(List<String> gateways) throws IOException, InterruptedException {
    gateways.forEach(fleet::follow);
    fleet.confirm();
    publisher.publish(topics.rollCall(), new byte[] {'?'}, false);
    publisher.flush();
    fleet.settle();

    long start = System.nanoTime();
    Duration nextLine = Duration.ZERO;
    while (true) {
      fleet.checkConnected();
      NavigableMap<String, FleetMember> members = fleet.members();
      skipped.forEach(members::remove);
      Duration now = Duration.ofNanos(System.nanoTime() - start);
      if (now.compareTo(nextLine) >= 0 && tellProgress(members.values())) {
        nextLine = now.plus(BETWEEN_LINES);
      }
      Verdict verdict = rollout.step(members, now);
      publisher.flush();
      if (verdict != Verdict.UNDER_WAY) {
        return finish(members.values(), verdict);
      }
      Thread.sleep(STEP.toMillis());
    }
  }

  @Override
  public void offer(String gateway) throws IOException {
    retained.stock();
    publisher.publish(topics.to(gateway), offer, false);
  }

  @Override
  public void call(String gateway) throws IOException {
    publisher.publish(topics.to(gateway), new byte[0], false);
  }

  @Override
  public void say(String line) {
    out.println(Words.oneLine(line));
  }

  private boolean tellProgress(Collection<FleetMember> members) {
    String line =
        "%d of %d online gateways run it%s%s."
            .formatted(
                members.stream().filter(rollout::isUpdated).count(),
                members.stream().filter(FleetMember::online).count(),
                count(members, Progress.State.DOWNLOADING, "downloading"),
                count(members, Progress.State.TRYING, "trying it"));
    if (line.equals(progress)) {
      return false;
    }
    progress = line;
    say(line);
    return true;
  }

  private String count(Collection<FleetMember> members, Progress.State state, String words) {
    long count =
        members.stream()
            .flatMap(member -> member.update(plan.digest()).stream())
            .filter(update -> update.state() == state)
            .count();
    return count == 0 ? "" : ", " + count + " " + words;
  }

  private boolean finish(Collection<FleetMember> members, Verdict verdict) throws IOException {
    long updated = members.stream().filter(rollout::isUpdated).count();
    long online = members.stream().filter(FleetMember::online).count();
    String name = "Release " + release.manifest().serial();
    String runs = "it runs on " + updated + " of " + online + " online gateways";
    if (verdict == Verdict.PASSED) {
      retained.promote();
      say(name + " has passed: " + runs + ".");
    } else {
      retained.withdraw();
      String nobody = "no gateway of the group " + Words.quote(topics.group()) + " is online";
      say(name + " has not passed: " + (online == 0 ? nobody + fleet.hint() : runs) + ".");
    }
    NavigableMap<String, String> causes = rollout.stragglers(members, verdict);
    skipped.forEach(gateway -> causes.put(gateway, "it was skipped"));
    causes.forEach((gateway, cause) -> say(gateway + ": " + cause));
    return verdict == Verdict.PASSED && updated == online;
  }
}
