package io.segmenta.deploy.trial;

import static io.segmenta.api.install.BundleOrigin.DEPLOY;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.Plugin;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.State;
import io.segmenta.deploy.store.Jar;
import io.segmenta.deploy.trial.Trial.Result;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrialTest implements Trial.Swap {
  private static final String DISPLAY = Snapshot.display("meter");
  private static final HealthProblem SILENT =
      HealthProblem.of(ProblemKind.CHIP, FailureMode.FAILED, "no answer at 0x3e");

  private final List<Duration> swaps = new ArrayList<>();
  private Duration now = Duration.ZERO;
  private boolean isNew = true;
  private boolean idle = true;
  private long errors;
  private Supplier<HealthProblem> problem;

  @ParameterizedTest
  @CsvSource({
    "THREW,   false, FAULTY",
    "FAILED,  false, FAULTY",
    "MISSING, false, FAULTY",
    "REFUSED, false, FAULTY",
    "HANGS,   false, SLOW",
    "HANGS,   true,  FAULTY"
  })
  void theOldJarsAreBackWithinTenSeconds(FailureMode mode, boolean last, Result result) {
    problem = () -> isNew ? ofPlugin(mode) : null;
    Trial.Outcome outcome = compare(last);

    assertThat(outcome.result()).isEqualTo(result);
    assertThat(outcome.cause()).contains(DISPLAY, "a rogue's doing");
    assertThat(swaps.get(0)).isLessThan(Duration.ofSeconds(10));
    assertThat(isNew).isFalse();
  }

  @Test
  void soundJarsPassAtOnce() {
    problem = () -> null;
    assertThat(compare(false).result()).isEqualTo(Result.PASSED);
    assertThat(now).isZero();
  }

  @Test
  void aCoreThatIsStillLoadingItsDriversIsOnlySlow() {
    idle = false;
    problem = () -> isNew ? ofPlugin(FailureMode.MISSING) : null;
    assertThat(compare(false).result()).isEqualTo(Result.SLOW);
  }

  @Test
  void anUnpluggedChipIsAnOutage() {
    problem = () -> SILENT;
    assertThat(compare(true).result()).isEqualTo(Result.OUTAGE);
  }

  @Test
  void jarsThatFailInTheirOwnWayDuringAnOutageAreTriedEveryMinute() {
    problem = () -> isNew ? ofPlugin(FailureMode.FAILED) : SILENT;
    Trial.Outcome outcome = compare(false);
    assertThat(outcome.result()).isEqualTo(Result.UNCLEAR);
    assertThat(outcome.cause()).contains(SILENT.message());

    List<Jar> jars =
        List.of(new Jar(new Plugin("rogue", "1.0.0", "a.jar"), DEPLOY, Path.of("a.jar"), "0", 0));
    Entry entry = Entry.of(Jar.changeOf("deploy/a.jar", jars), State.NEW);
    Monitor monitor = new Monitor(0, true);
    Set<String> subjects = monitor.observe(entry, jars, snapshot(), false, 0);
    for (int trial = 0; trial < 20; trial++) {
      monitor.sawOutage(true, 0);
    }
    assertThat(subjects).containsExactly(DISPLAY);
    assertThat(monitor.isDue(subjects, Duration.ofSeconds(30).toNanos())).isFalse();
    assertThat(monitor.isDue(subjects, Duration.ofMinutes(1).toNanos())).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"PLUGIN, true", "BROKER, false"})
  void aProvenJarIsSuspectedOfAMissingBridgeButNotOfALostBroker(
      ProblemKind kind, boolean suspected) {
    problem = () -> null;
    List<Jar> jars =
        List.of(new Jar(new Plugin("core", "1.0.0", "a.jar"), DEPLOY, Path.of("a.jar"), "0", 0));
    Entry entry = Entry.of(Jar.changeOf("deploy/a.jar", jars), State.PROVEN);
    Snapshot cutOff = snapshot().with(Snapshot.BROKER, Symptom.waiting(kind, "away", "core"));

    Set<String> subjects = new Monitor(0, false).observe(entry, jars, cutOff, false, 0);
    assertThat(subjects.contains(Snapshot.BROKER)).isEqualTo(suspected);
  }

  @Test
  void noSingleOutageIsBlamedOnSoundJarsWheneverItEnds() {
    for (int millis = 0; millis < 2000; millis += 10) {
      Duration end = Duration.ofMillis(millis);
      now = Duration.ZERO;
      isNew = true;
      problem = () -> now.compareTo(end) < 0 ? SILENT : null;
      assertThat(compare(true).result()).as("ends at %s", end).isIn(Result.PASSED, Result.OUTAGE);
    }
  }

  @Test
  void jarsThatTakeTenSecondsToStartPassTheirLastTrial() {
    problem =
        () -> {
          Duration since = swaps.isEmpty() ? now : now.minus(swaps.get(swaps.size() - 1));
          return isNew && since.toSeconds() < 10 ? ofPlugin(FailureMode.STARTING) : null;
        };
    assertThat(compare(true).result()).isEqualTo(Result.PASSED);
    assertThat(isNew).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "0,     14900, PASSED",
    "25000, 100,   PASSED",
    "25000, 19900, PASSED",
    "0,     20100, OUTAGE",
    "25000, 20100, OUTAGE"
  })
  void graceCountsFromTheStartOfTheTrouble(long startMillis, long millis, Result result) {
    problem =
        () ->
            now.toMillis() >= startMillis && now.toMillis() < startMillis + millis ? SILENT : null;

    Trial.Outcome outcome =
        new Trial(this, List.of()).awaitStable(Set.of(DISPLAY), Duration.ofSeconds(30));
    assertThat(outcome.result()).isEqualTo(result);
  }

  @Override
  public Snapshot snapshot() {
    Snapshot well =
        new Snapshot(Set.of(Snapshot.CORE, DISPLAY), Map.of(), List.of(), Map.of(), idle);
    HealthProblem present = problem.get();
    errors += SILENT.equals(present) ? 1 : 0;
    return present == null
        ? well
        : well.with(DISPLAY, new Symptom(present, errors, Set.of(), idle));
  }

  @Override
  public boolean runNew() {
    swaps.add(now);
    isNew = true;
    return true;
  }

  @Override
  public void runOld() {
    swaps.add(now);
    isNew = false;
  }

  @Override
  public void pause() {
    now = now.plus(Timing.STEP);
  }

  private Trial.Outcome compare(boolean last) {
    return new Trial(this, List.of()).compare(Set.of(DISPLAY), last);
  }

  private static HealthProblem ofPlugin(FailureMode mode) {
    return HealthProblem.of(ProblemKind.PLUGIN, mode, "a rogue's doing");
  }
}
