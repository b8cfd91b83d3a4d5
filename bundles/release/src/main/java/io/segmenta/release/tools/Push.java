package io.segmenta.release.tools;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.mqtt.Client;
import io.segmenta.release.format.GroupTopics;
import io.segmenta.release.format.Manifest;
import io.segmenta.release.format.Offer;
import io.segmenta.release.format.Progress;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.release.tools.Rollout.Status;
import io.segmenta.support.inventory.Parts;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;

/** Carries a {@link Rollout} out over one connection, and tells the operator how it goes. */
final class Push implements Rollout.Actions {
  private static final Duration STEP = Duration.ofMillis(50);

  /** Progress lines come no faster than they can be read. */
  private static final Duration BETWEEN_LINES = Duration.ofSeconds(1);

  /** How long a pilot may take to answer the roll call, where the broker retains nothing of it. */
  private static final Duration PILOT_TIMEOUT = Duration.ofSeconds(5);

  private static final String UPGRADE =
      "it needs an upgrade of Segmenta, since its version refuses a release with a configuration";

  private final ReleaseFile release;
  private final Rollout.Plan plan;
  private final Recipients recipients;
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
      Recipients recipients,
      PrintWriter out) {
    this.release = release;
    this.plan = plan;
    this.recipients = recipients;
    this.out = out;
    topics = new GroupTopics(release.manifest().group());
    offer = new Offer(release.signed(), plan.ticket()).toBytes();
    fleet = new Fleet(client, Optional.of(topics.group()), (name, inventory) -> {});
    publisher = new WindowedPublisher(client, plan.timeout().plus(Fleet.SEARCH_TIMEOUT));
    retained = new RetainedReleases(topics, release, publisher, fleet);
    rollout = new Rollout(plan, this);
  }

  /** Rolls the release out, and tells whether every gateway that is online runs it. */
  boolean run() throws IOException, InterruptedException {
    recipients.filters().forEach(fleet::follow);
    fleet.confirm();
    publisher.publish(topics.rollCall(), new byte[] {'?'}, false);
    publisher.flush();
    fleet.settle();
    if (recipients.pilot()) {
      awaitPilots();
    }
    checkBeforehand(members().values());

    long start = System.nanoTime();
    Duration nextLine = Duration.ZERO;
    while (true) {
      fleet.checkConnected();
      NavigableMap<String, FleetMember> members = members();
      Duration now = Duration.ofNanos(System.nanoTime() - start);
      if (now.compareTo(nextLine) >= 0 && printProgress(members.values())) {
        nextLine = now.plus(BETWEEN_LINES);
      }
      Status status = rollout.step(members, now);
      publisher.flush();
      if (status != Status.UNDER_WAY) {
        return finish(members.values(), status);
      }
      Thread.sleep(STEP.toMillis());
    }
  }

  @Override
  public void offer(String gateway) throws IOException {
    retained.upload();
    publisher.publish(topics.to(gateway), offer, false);
  }

  @Override
  public void requestReport(String gateway) throws IOException {
    publisher.publish(topics.to(gateway), new byte[0], false);
  }

  @Override
  public void say(String line) {
    out.println(Words.oneLine(line));
  }

  private NavigableMap<String, FleetMember> members() {
    NavigableMap<String, FleetMember> members = fleet.members();
    recipients.skipped().forEach(members::remove);
    return members;
  }

  private void awaitPilots() throws IOException, InterruptedException {
    Set<String> unknown = new LinkedHashSet<>(recipients.filters());
    long start = System.nanoTime();
    while (!fleet.members().keySet().containsAll(unknown)) {
      if (System.nanoTime() - start > PILOT_TIMEOUT.toNanos()) {
        unknown.removeAll(fleet.members().keySet());
        throw new RefusedException(
            "The group %s has no gateway with the base topic %s%s. 'segmenta fleet' lists them."
                .formatted(topics.group(), Words.list(unknown), Words.oneLine(fleet.hint())));
      }
      fleet.checkConnected();
      Thread.sleep(STEP.toMillis());
    }
  }

  private void checkBeforehand(Collection<FleetMember> members) {
    // One that is offline may still run a configuration which the group has dropped since.
    boolean configured =
        members.stream().anyMatch(it -> it.online() && it.contents().configured())
            || (!recipients.pilot()
                && retained.current().filter(Manifest::hasConfiguration).isPresent());
    if (configured && !release.manifest().hasConfiguration() && !recipients.dropConfiguration()) {
      throw new RefusedException(
          "This release has no configuration, so it would remove the values and displays of the one"
              + " before. Build it with --config or --from, or push it with --drop-config.");
    }
    List<String> outdated =
        members.stream().filter(this::isOutdated).map(FleetMember::name).toList();
    if (!outdated.isEmpty()) {
      say("An upgrade of Segmenta is needed on " + Words.list(outdated) + ".");
    }
  }

  private boolean isOutdated(FleetMember member) {
    return member.contents().format() < release.manifest().format();
  }

  private boolean printProgress(Collection<FleetMember> members) {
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

  private boolean finish(Collection<FleetMember> members, Status status) throws IOException {
    long updated = members.stream().filter(rollout::isUpdated).count();
    long online = members.stream().filter(FleetMember::online).count();
    boolean passed = status == Status.PASSED;
    String name = "Release " + release.manifest().serial();
    String runs =
        "it runs on " + updated + " of " + online + " online gateways" + overriding(members);
    if (!passed) {
      retained.withdraw();
      String nobody =
          recipients.pilot()
              ? "none of these gateways is online"
              : "no gateway of the group " + Words.quote(topics.group()) + " is online";
      say(name + " has not passed: " + (online == 0 ? nobody + fleet.hint() : runs) + ".");
    } else if (recipients.pilot()) {
      // Its pieces stay, for a pilot that must fetch a damaged file again.
      say(name + " is with its pilots: " + runs + ". Push it without --only to go on.");
    } else {
      retained.promote();
      say(name + " has passed: " + runs + ".");
    }
    printEachGateway(members, passed && !recipients.pilot());
    return passed && updated == (recipients.pilot() ? members.size() : online);
  }

  private String overriding(Collection<FleetMember> members) {
    long count =
        members.stream()
            .filter(it -> rollout.isUpdated(it) && !plan.parts().overriddenBy(it).isEmpty())
            .count();
    return count == 0 ? "" : ", but only in part on " + count;
  }

  private void printEachGateway(Collection<FleetMember> members, boolean promoted) {
    for (FleetMember member : members) {
      plan.parts()
          .overriddenBy(member)
          .forEach(it -> say(member.name() + ": " + Parts.override(it)));
    }
    NavigableMap<String, String> causes = rollout.whyNotUpdated(members, promoted);
    members.stream().filter(this::isOutdated).forEach(member -> causes.put(member.name(), UPGRADE));
    recipients.skipped().forEach(gateway -> causes.put(gateway, "it was skipped"));
    causes.forEach((gateway, cause) -> say(gateway + ": " + cause));
  }
}
