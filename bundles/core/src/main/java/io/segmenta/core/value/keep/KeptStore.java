package io.segmenta.core.value.keep;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.input.RefusedException;
import io.segmenta.core.files.DamagedFiles;
import io.segmenta.core.time.Alarm;
import io.segmenta.core.time.RateLimiter;
import io.segmenta.core.time.Time;
import io.segmenta.support.files.AtomicFiles;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** The kept values on disk. The file is replaced whole, and seldom, since SD cards wear out. */
public final class KeptStore {
  private static final Duration ROUTINE_DELAY = Duration.ofMinutes(10);
  private static final Duration RETRY_DELAY = Duration.ofSeconds(30);
  private static final Duration DAMAGE_LISTED_FOR = Duration.ofHours(1);

  /** Twice what the most values take, with as many again that have been removed. */
  private static final int MAX_BYTES = 16 * 1024 * 1024;

  private final Optional<Path> file;
  private final Time time;
  private final Problems problems;
  private final ProblemList health;
  private final Alarm writeAlarm;

  /** A thousand values may start one after the other. */
  private final RateLimiter urgentWrites = new RateLimiter(5, Duration.ofSeconds(2));

  /** A broken meter may seem replaced at every fourth reading. */
  private final RateLimiter baselineWrites = new RateLimiter(3, Duration.ofHours(1));

  private volatile Supplier<KeptSnapshot> values = () -> KeptSnapshot.EMPTY;
  private boolean failing;

  /** Whether the file may claim to lack nothing, which the next reading makes untrue. */
  private volatile boolean markedComplete = true;

  public KeptStore(
      Optional<Path> file, Time time, Executor writer, Problems problems, ProblemList health) {
    this.file = file.map(Path::toAbsolutePath);
    this.time = time;
    this.problems = problems;
    this.health = health;
    writeAlarm = new Alarm(time, () -> writer.execute(this::write));
  }

  /**
   * Returns what to start from, which is nothing if the file is damaged.
   *
   * @param handedOver the last core's {@link #handover()}, which is no older than the file
   */
  public KeptSnapshot load(Optional<String> handedOver) {
    try {
      if (handedOver.isPresent()) {
        return KeptFormat.read(handedOver.get(), true, time.nanos());
      }
    } catch (RefusedException e) {
      problems.report(Problem.of("cannot take over the kept values: " + Words.cause(e)));
    }
    return file.filter(Files::exists).map(this::read).orElse(KeptSnapshot.EMPTY);
  }

  public void track(Supplier<KeptSnapshot> snapshots) {
    values = snapshots;
  }

  /** Plans a write, and never waits for one. One thread at a time may call. */
  public void changed(Keeper.SaveUrgency urgency) {
    if (file.isEmpty() || urgency == Keeper.SaveUrgency.NOT_NEEDED) {
      return;
    }
    long now = time.nanos();
    if (urgency == Keeper.SaveUrgency.AT_ONCE || markedComplete) {
      markedComplete = false;
      writeAlarm.by(urgentWrites.take(now) ? now : urgentWrites.nextAt());
    } else if (urgency == Keeper.SaveUrgency.NEW_BASELINE && baselineWrites.take(now)) {
      writeAlarm.by(now);
    } else {
      writeAlarm.within(ROUTINE_DELAY);
    }
  }

  /** Writes now, and tells whether that worked. A gateway that keeps no value gets no file. */
  public boolean write() {
    return write(false);
  }

  /** Writes now, and marks the file as one that lacks no reading. */
  public void writeAtStop() {
    markedComplete = true;
    write(true);
  }

  private synchronized boolean write(boolean atStop) {
    writeAlarm.cancel();
    KeptSnapshot snapshot = values.get();
    if (file.isEmpty() || (snapshot.entries.isEmpty() && !Files.exists(file.get()))) {
      return true;
    }
    try {
      AtomicFiles.write(file.get(), out -> KeptFormat.write(snapshot, time.nanos(), atStop, out));
      health.clear(this);
      failing = false;
    } catch (IOException e) {
      String message =
          "cannot save %s: %s. The kept values go on, but a restart will lose what they have counted since the last save"
              .formatted(file.get(), Words.cause(e));
      health.raise(this, HealthProblem.of(ProblemKind.DISK, FailureMode.FAILED, message));
      if (!failing) {
        problems.report(Problem.of(message));
      }
      failing = true;
      writeAlarm.within(RETRY_DELAY);
    }
    return !failing;
  }

  /** Returns the text for the next core in this process. */
  public String handover() {
    return KeptFormat.write(values.get(), time.nanos());
  }

  private KeptSnapshot read(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return KeptFormat.read(new String(in.readNBytes(MAX_BYTES), UTF_8), false, time.nanos());
    } catch (IOException | RefusedException e) {
      String message =
          "%s is damaged or unreadable: %s. %s, and the kept values start anew"
              .formatted(path, Words.cause(e), DamagedFiles.setAside(path, path));
      problems.report(Problem.of(message));
      health.raise(path, HealthProblem.of(ProblemKind.DISK, FailureMode.REFUSED, message));
      new Alarm(time, () -> health.clear(path)).within(DAMAGE_LISTED_FOR);
      return KeptSnapshot.EMPTY;
    }
  }
}
