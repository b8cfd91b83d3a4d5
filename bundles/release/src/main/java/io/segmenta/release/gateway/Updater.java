package io.segmenta.release.gateway;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.mqtt.Messaging;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.deploy.ledger.Release;
import io.segmenta.deploy.ledger.Releases;
import io.segmenta.internal.config.ReleaseConfiguration;
import io.segmenta.release.format.InventoryReport;
import io.segmenta.release.format.Manifest;
import io.segmenta.release.format.Offer;
import io.segmenta.release.format.Progress;
import io.segmenta.release.format.Progress.State;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes offers, and gets the releases that may run to their trial. An offer is either directed at
 * this gateway by a rollout, or is the group's current one. Use it on the worker only.
 */
final class Updater {
  private static final Logger LOG = LoggerFactory.getLogger(Updater.class);

  private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(2);

  /** Two pieces take this long at 50 kbit/s. */
  private static final Duration STALLED = Duration.ofSeconds(20);

  /** Long enough for a broker to restart, and for a slow link to bring two pieces after all. */
  private static final Duration DOWNLOAD_TIMEOUT = Duration.ofMinutes(5);

  /** How soon a refused release is checked again: a key may have been added, or room made. */
  private static final Duration RETRY_DELAY = Duration.ofMinutes(1);

  /** A disk that fails only as it is written costs a download each time, so that waits longer. */
  private static final Duration AFTER_LOST_DOWNLOAD = Duration.ofHours(1);

  /** Publishes the {@link #report}. */
  interface Reporter {
    /** The report has changed. */
    void changed();

    /** Gets the report to the broker before this returns, if that can be done soon. */
    void flush();
  }

  /** What an updater needs of the gateway. */
  interface Host {
    void problem(String message);

    /** Tells, on any thread, whether a further release could come. A trial may replace the link. */
    boolean canReceive();

    /** Returns the faults that a release's configuration would have here. */
    List<String> faultsOf(ReleaseConfiguration configuration);
  }

  private final UpdateSettings settings;
  private final Releases releases;
  private final Messaging connection;
  private final DownloadFolder folder;
  private final Worker worker;
  private final Reporter reporter;
  private final Host host;

  private @Nullable Offer current;
  private @Nullable Job job;
  private @Nullable Progress refused;

  /** The last refusal that stands in the way of a release which is meant for this gateway. */
  private @Nullable Progress trouble;

  /** The release of the latest directed offer that was taken up. Its ticket marks the answers. */
  private Optional<Release> asked = Optional.empty();

  private String currentRefusal = "";
  private Ledger seen;
  private Runnable cancelRetry = () -> {};
  private Runnable cancelRepair = () -> {};

  Updater(
      UpdateSettings settings,
      Releases releases,
      Messaging connection,
      DownloadFolder folder,
      Worker worker,
      Reporter reporter,
      Host host) {
    this.settings = settings;
    this.releases = releases;
    this.connection = connection;
    this.folder = folder;
    this.worker = worker;
    this.reporter = reporter;
    this.host = host;
    seen = releases.ledger();
  }

  /** Takes a message from the group's {@code current} topic. */
  void currentIs(byte[] payload) {
    Offer next = payload.length == 0 ? null : parse(payload);
    if (trouble != null && trouble.ticket().isEmpty() && !Objects.equals(next, current)) {
      trouble = null;
      reporter.changed();
    }
    current = next;
    if (current != null && !waitsForRetry(current)) {
      consider(current, false);
    }
  }

  /** Takes a message that is directed at this gateway. */
  void offered(byte[] payload) {
    Offer offer = parse(payload);
    if (offer != null) {
      consider(offer, true);
    }
  }

  /** Ends a directed download, since its rollout may have stopped. If not, it asks again. */
  void reconnected() {
    if (job != null && job.directed) {
      job.end();
    }
    planRepair(Duration.ZERO);
  }

  /** Looks whether a release has been accepted or rolled back. */
  void ledgerChanged() {
    Ledger before = seen;
    Ledger now = releases.ledger();
    if (now.onTrial().isPresent()) {
      return;
    }
    seen = now;
    if (!now.release().equals(before.release())) {
      refused = null;
      trouble = null;
      if (now.rolledBack().isEmpty()
          && current != null
          && isOf(before.release(), current.signed().digest())) {
        // The rollout is about to replace it. Until then, do not report it as a replay.
        current = null;
      }
    } else if (failures(now).equals(failures(before))) {
      return;
    }
    planRepair(Duration.ZERO);
    if (current != null && !waitsForRetry(current)) {
      retry();
    }
  }

  /** Returns the problems that block a release. A forged or replayed offer is not one of them. */
  List<String> troubles() {
    Optional<Progress> stalled = Optional.ofNullable(job).filter(Job::isStalled).map(Job::progress);
    return stalled.or(() -> Optional.ofNullable(trouble)).map(Progress::message).stream().toList();
  }

  /** Returns where the gateway stands. */
  InventoryReport report(Ledger ledger) {
    Optional<Progress> update =
        Optional.ofNullable(job)
            .map(Job::progress)
            .or(() -> ledger.onTrial().map(this::onTrial))
            .or(() -> ledger.rolledBack().map(this::rolledBack));
    return new InventoryReport(
        settings.topics().group(),
        ledger.release().map(Release::digest).orElse(""),
        update,
        Optional.ofNullable(refused));
  }

  void close() {
    if (job != null) {
      job.end();
    }
    cancelRetry.run();
    cancelRepair.run();
  }

  private @Nullable Offer parse(byte[] payload) {
    try {
      return Offer.parse(payload);
    } catch (RefusedException e) {
      announce(refusal("", "", "a release", e));
      return null;
    }
  }

  /**
   * Tells whether the current release has failed here, and if so schedules its retry. Without that
   * delay, a release that crashes the process would be tried at each restart.
   */
  private boolean waitsForRetry(Offer offer) {
    Optional<Entry> failure = releases.ledger().failure(offer.signed().digest());
    failure.ifPresent(it -> cancelRetry.run());
    // One that is still on the disk needs no offer for its retry.
    failure.filter(it -> !it.needsFiles()).flatMap(Entry::retryDelay).ifPresent(this::retryIn);
    return failure.isPresent();
  }

  /** Schedules a new download of the last accepted release if its files are lost. */
  private void planRepair(Duration extra) {
    cancelRepair.run();
    Ledger ledger = releases.ledger();
    failures(ledger).stream()
        .filter(it -> ledger.isLastAccepted(it) && !it.needsFiles() && it.retryDelay().isPresent())
        .findFirst()
        .ifPresent(
            it ->
                cancelRepair =
                    worker.after(
                        it.retryDelay().orElseThrow().plus(extra),
                        () -> repair(releaseOf(it).digest())));
  }

  private void repair(String digest) {
    planRepair(AFTER_LOST_DOWNLOAD);
    if (job == null && (current == null || !current.signed().digest().equals(digest))) {
      folder.offers().find(digest).ifPresent(offer -> consider(offer, false));
    }
  }

  private void consider(Offer offer, boolean directed) {
    String digest = offer.signed().digest();
    String ticket = directed ? offer.ticket() : "";
    Manifest manifest;
    try {
      manifest = settings.verify(offer.signed());
    } catch (RefusedException e) {
      Progress refusal = refusal(digest, ticket, "a release", e);
      refuse(refusal, directed);
      if (!directed) {
        trouble = refusal;
        retryIn(RETRY_DELAY);
      }
      return;
    }
    Ledger ledger = releases.ledger();
    Release release = new Release(manifest.serial(), offer.signed().keyId(), digest, ticket);
    if (ledger.onTrial().isPresent()) {
      if (directed && isOf(ledger.onTrial(), digest)) {
        asked = Optional.of(release);
      }
    } else if (!isOf(ledger.release(), digest)
        && !(directed ? isAnswered(release, ledger) : isPilotAhead(release, ledger))) {
      try {
        ledger.admit(release);
        take(new Job(offer, release, manifest, directed));
      } catch (RefusedException e) {
        // What the ledger refuses it refuses for good, so no retry is scheduled.
        refuse(refusal(digest, ticket, "release " + release.serial(), e), directed);
      }
    }
  }

  private static Progress refusal(String digest, String ticket, String name, RefusedException why) {
    return new Progress(
        digest, ticket, State.REFUSED, 0, name + " was refused: " + why.getMessage());
  }

  /** Tells whether this very offer has had its trial. A rollout repeats it until it hears. */
  private boolean isAnswered(Release offered, Ledger ledger) {
    return ledger
        .rolledBack()
        .map(it -> withLatestTicket(releaseOf(it)))
        .equals(Optional.of(offered));
  }

  /** Tells whether the gateway runs a later release than its group, which is nothing to report. */
  private static boolean isPilotAhead(Release ofGroup, Ledger ledger) {
    return ledger
        .release()
        .filter(runs -> runs.key().equals(ofGroup.key()) && runs.serial() > ofGroup.serial())
        .isPresent();
  }

  private void take(Job next) {
    Job busy = job;
    boolean same = busy != null && busy.release.digest().equals(next.release.digest());
    if (busy != null && !same && !next.outranks(busy)) {
      return;
    }
    if (next.directed) {
      asked = Optional.of(next.release);
    }
    if (busy != null) {
      // A fresh start loses no piece, and asks the broker again for those that did not come.
      if (same && !busy.isStalled()) {
        return;
      }
      busy.end();
    }
    if (refused != null && refused.digest().equals(next.release.digest())) {
      refused = null;
    }
    job = next;
    next.start();
  }

  private void retryIn(Duration delay) {
    cancelRetry.run();
    cancelRetry = worker.after(delay, this::retry);
  }

  private void retry() {
    if (current != null && job == null) {
      consider(current, false);
    }
  }

  private void refuse(Progress refusal, boolean directed) {
    if (directed || !refusal.message().equals(currentRefusal)) {
      announce(refusal);
    }
    if (!directed) {
      currentRefusal = refusal.message();
    }
  }

  private void announce(Progress refusal) {
    if (!refusal.equals(refused)) {
      refused = refusal;
      host.problem(refusal.message());
      reporter.changed();
    }
  }

  /** Returns a release with the ticket of the rollout that last asked for it. */
  private Release withLatestTicket(Release release) {
    return isOf(asked, release.digest()) ? asked.orElseThrow() : release;
  }

  private Progress onTrial(Release release) {
    return progress(release, State.TRYING, 0, "release " + release.serial() + " is on trial");
  }

  private Progress rolledBack(Entry failed) {
    return progress(releaseOf(failed), State.FAILED, 0, failed.message());
  }

  private static List<Entry> failures(Ledger ledger) {
    return ledger.troubles().stream().filter(Entry::isRelease).toList();
  }

  private static Release releaseOf(Entry entry) {
    return entry.release().orElseThrow();
  }

  private Progress progress(Release release, State state, int pieces, String message) {
    return new Progress(
        release.digest(), withLatestTicket(release).ticket(), state, pieces, message);
  }

  private static boolean isOf(Optional<Release> release, String digest) {
    return release.map(Release::digest).equals(Optional.of(digest));
  }

  /** One release on its way from the broker to its trial. */
  private final class Job implements Download.Listener {
    private final Offer offer;
    private final Release release;
    private final Manifest manifest;
    private final boolean directed;
    private final String name;
    private final Download download;
    private Duration idleTime = Duration.ZERO;
    private Runnable cancelProgress = () -> {};

    Job(Offer offer, Release release, Manifest manifest, boolean directed) {
      this.offer = offer;
      this.release = release;
      this.manifest = manifest;
      this.directed = directed;
      name = "release " + release.serial();
      download = new Download(connection, settings.topics(), folder, worker, this);
    }

    boolean outranks(Job other) {
      return other.isStalled()
          || release.serial() > other.release.serial()
          || (directed && !other.directed);
    }

    boolean isStalled() {
      return idleTime.compareTo(STALLED) >= 0;
    }

    void start() {
      try {
        download.start(folder.prepare(manifest));
      } catch (IOException e) {
        giveUp("cannot be stored: " + Words.cause(e), RETRY_DELAY);
        return;
      }
      cancelProgress = worker.after(PROGRESS_INTERVAL, this::reportProgress);
      stored();
    }

    @Override
    public void stored() {
      idleTime = Duration.ZERO;
      if (download.missing() == 0) {
        submit();
      }
    }

    @Override
    public void failed(IOException cause) {
      try {
        folder.clear();
      } catch (IOException e) {
        LOG.warn("The pieces of {} cannot be deleted: {}", name, Words.cause(e));
      }
      giveUp("cannot be stored: " + Words.cause(cause), AFTER_LOST_DOWNLOAD);
    }

    void end() {
      job = null;
      cancelProgress.run();
      download.close();
      if (current != null && !waitsForRetry(current) && !current.equals(offer)) {
        retryIn(RETRY_DELAY);
      }
      reporter.changed();
    }

    Progress progress() {
      if (download.missing() == 0) {
        return onTrial(release);
      }
      int all = manifest.pieces().size();
      int held = all - download.missing();
      String message = name + " has " + held + " of " + all + " pieces; " + download.whyWaiting();
      return Updater.this.progress(release, State.DOWNLOADING, held, message);
    }

    private void reportProgress() {
      boolean wasStalled = isStalled();
      idleTime = idleTime.plus(PROGRESS_INTERVAL);
      if (idleTime.compareTo(DOWNLOAD_TIMEOUT) >= 0) {
        giveUp("was not downloaded in time: " + download.whyWaiting(), RETRY_DELAY);
        return;
      }
      if (isStalled() && !wasStalled) {
        host.problem(progress().message());
      }
      reporter.changed();
      cancelProgress = worker.after(PROGRESS_INTERVAL, this::reportProgress);
    }

    private void submit() {
      try {
        // The key may have been withdrawn during the download, and a worn disk may have lost data.
        settings.verify(offer.signed());
        if (!folder.missing(manifest).isEmpty()) {
          throw new IOException("the disk returns other data than was written");
        }
        ConfigurationCheck.require(folder.byPlace(manifest).values(), host::faultsOf);
        folder.offers().save(offer, releases.ledger());
        // First, so that a rollout knows whom to blame if the release ends the process.
        reporter.flush();
        releases.submit(withLatestTicket(release), folder.byPlace(manifest), host::canReceive);
        trouble = null;
        end();
      } catch (IOException e) {
        failed(e);
      } catch (RefusedException e) {
        giveUp("was refused: " + e.getMessage(), RETRY_DELAY);
      }
    }

    private void giveUp(String cause, Duration delay) {
      end();
      trouble = Updater.this.progress(release, State.REFUSED, 0, name + " " + cause);
      refuse(trouble, directed);
      if (!directed) {
        retryIn(delay);
      }
    }
  }
}
