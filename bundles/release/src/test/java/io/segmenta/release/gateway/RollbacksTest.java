package io.segmenta.release.gateway;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.install.InstallFailure;
import io.segmenta.release.format.Progress;
import io.segmenta.release.format.ReleaseFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of a release that fails, on a gateway that runs release 1. */
class RollbacksTest {
  private static final class PowerCut extends Error {}

  @TempDir private Path home;
  private Rig rig;
  private ReleaseFile second;

  @BeforeEach
  void runTheFirstRelease() throws IOException {
    rig = new Rig(home);
    rig.push(rig.release(1, "old.jar", "old.yaml"));
    second = rig.release(2, "new.jar", "new.yaml");
    rig.stock(second);
    rig.installs = 0;
  }

  @Test
  void aFaultyReleaseIsNeverTriedAgainButItsSerialStaysFree() throws IOException {
    rig.installFailure = Optional.of(new InstallFailure("new.jar does not start", false));
    rig.promote(second);
    assertThat(rig.update()).isEqualTo("release 2 was rolled back: new.jar does not start");
    assertFirstRuns();

    rig.restart();
    rig.pass(ofDays(30));
    rig.offer(second, "again");
    assertThat(rig.installs).isOne();
    assertThat(rig.refusal()).contains("it has failed here before: new.jar does not start");

    rig.installFailure = Optional.empty();
    rig.push(rig.release(2, "mended.jar"));
    assertThat(rig.installed).containsExactly("mended.jar");
    assertThat(rig.update()).isEmpty();
  }

  @Test
  void aFailureIsRememberedWhateverItsText() {
    String halfACharacter = Character.toString(Character.MIN_SURROGATE);
    rig.installFailure = Optional.of(new InstallFailure("it threw " + halfACharacter, false));
    rig.promote(second);
    rig.restart();
    rig.pass(ofDays(1));

    assertThat(rig.installs).isOne();
  }

  @Test
  void aPanelThatDoesNotFitTakesItsBundlesBackWithIt() throws IOException {
    rig.push(rig.release(2, "new.jar", "faulty.yaml"));

    assertThat(rig.update())
        .contains("rolled back: the configuration does not fit it: faulty.yaml:3");
    assertFirstRuns();
  }

  @Test
  void aBundleThatIsSetAsideInTheTrialFailsIt() {
    rig.duringTrial = () -> rig.setAside = Optional.of("new.jar");
    rig.offer(second, "ticket");

    assertThat(rig.update()).isEqualTo("release 2 was rolled back: new.jar: it hangs");
    assertFirstRuns();
  }

  @Test
  void aBundleThatIsSetAsideLaterBringsThePreviousReleaseBack() {
    rig.promote(second);
    rig.restart();
    rig.setAside = Optional.of("new.jar");
    rig.trials.review();
    rig.pass(ofDays(1));

    assertThat(rig.update()).isEqualTo("release 2 was rolled back: new.jar: it hangs");
    assertThat(rig.installs).isOne();
    assertFirstRuns();
  }

  @Test
  void aBundleThatIsOnlySlowAtAStartDoesNotCostTheRelease() {
    rig.promote(second);
    rig.restart();
    rig.setAside = Optional.of("new.jar");
    rig.setAsideForNow = true;
    rig.duringTrial = () -> rig.setAside = Optional.empty();
    rig.trials.review();
    rig.pass(ofDays(1));

    assertThat(rig.serial()).isEqualTo(2);
    assertThat(rig.installs).isOne();
  }

  @Test
  void aReleaseThatPowerCutsHaveCostComesBackButNotForEver() {
    rig.promote(second);
    rig.setAsideForNow = true;
    for (int round = 1; round <= 10; round++) {
      assertThat(rig.serial()).isEqualTo(2);
      rig.setAside = Optional.of("new.jar");
      rig.trials.review();
      rig.pass(ofSeconds(1));
      assertFirstRuns();
      rig.setAside = Optional.empty();
      rig.pass(ofDays(1));
    }
    assertFirstRuns();
  }

  @Test
  void aReleaseThatAnOutageStoppedCannotReplaceAnotherOfItsSerial() throws IOException {
    rig.trouble = Optional.of(new InstallFailure("the broker was lost", true));
    rig.offer(second, "first");
    rig.trouble = Optional.empty();
    rig.push(rig.release(2, "other.jar"));

    rig.offer(second, "replayed");
    assertThat(rig.refusal()).contains("its serial is not above 2");
    assertThat(rig.installed).containsExactly("other.jar");
  }

  @Test
  void aShortTroubleIsWaitedOutButFlappingIsNot() throws IOException {
    AtomicInteger polls = new AtomicInteger();
    InstallFailure dark = new InstallFailure("the display meter stopped working", true);
    rig.duringTrial =
        () -> rig.trouble = Optional.of(dark).filter(it -> polls.incrementAndGet() < 50);
    rig.offer(second, "ticket");
    assertThat(rig.serial()).isEqualTo(2);

    rig.duringTrial =
        () -> rig.trouble = Optional.of(dark).filter(it -> polls.incrementAndGet() % 50 == 0);
    rig.push(rig.release(3, "flaky.jar"));
    assertThat(rig.installed).containsExactly("new.jar");
    assertThat(rig.update()).endsWith("may be tried again: the display meter stopped working");
  }

  @Test
  void afterAnOutageTheCurrentReleaseIsTriedAgain() {
    rig.trouble = Optional.of(new InstallFailure("the broker was lost", true));
    rig.promote(second);
    assertFirstRuns();

    rig.trouble = Optional.empty();
    rig.pass(ofSeconds(5));
    assertThat(rig.serial()).isEqualTo(2);
  }

  @Test
  void afterTenOutagesOnlyARolloutGetsItAnotherTrial() {
    rig.trouble = Optional.of(new InstallFailure("the broker was lost", true));
    rig.promote(second);
    rig.pass(ofSeconds(60));
    assertThat(rig.installs).as("at once, and after 5 s and 15 s more").isEqualTo(3);

    rig.pass(ofDays(2));
    assertThat(rig.worker.waiting()).as("wake-ups still planned").isZero();
    rig.restart();
    rig.pass(ofDays(2));
    assertThat(rig.installs).isEqualTo(10);
    assertThat(rig.update()).endsWith("and waits for another push: the broker was lost");

    rig.trouble = Optional.empty();
    rig.offer(second, "ticket");
    assertThat(rig.serial()).isEqualTo(2);
  }

  @Test
  void aRolloutGetsOneTrialHoweverOftenItRepeatsItsOffer() {
    rig.trouble = Optional.of(new InstallFailure("the broker was lost", true));
    rig.offer(second, "first");
    rig.offer(second, "first");
    rig.pass(ofDays(1));
    assertThat(rig.installs).isOne();
    assertThat(rig.report().update().map(Progress::ticket)).contains("first");

    rig.trouble = Optional.empty();
    rig.offer(second, "second");
    assertThat(rig.serial()).isEqualTo(2);
  }

  @Test
  void aCrashInTheTrialLeavesThePreviousReleaseWholeAndTellsTheRollout() {
    rig.duringTrial =
        () -> {
          throw new PowerCut();
        };
    assertThatThrownBy(() -> rig.offer(second, "ticket")).isInstanceOf(PowerCut.class);
    assertThat(rig.update()).isEqualTo("release 2 is on trial");
    assertThat(rig.files("panels")).containsExactly("new.yaml");

    rig.restart();
    assertFirstRuns();
    assertThat(rig.update()).endsWith("may be tried again: the gateway stopped during its trial");
    assertThat(rig.report().update().map(Progress::ticket)).contains("ticket");
  }

  @Test
  void aCrashWhileCopyingLeavesNothingBehind() throws IOException {
    Path half = Files.createDirectories(home.resolve("data/releases/2-ab-cd/bundles"));
    Files.writeString(half.resolve("new.jar"), "half");
    Files.writeString(home.resolve("data/releases/ledger.json.new"), "{\"vers");
    rig.restart();

    assertFirstRuns();
  }

  @Test
  void aDamagedLedgerKeepsTheReleaseAndItsSerial() throws IOException {
    Files.writeString(home.resolve("data/releases/ledger.json"), "{\"version\":1,\"runn");
    rig.restart();
    assertFirstRuns();

    rig.push(rig.release(1, "replayed.jar"));
    assertThat(rig.refusal()).contains("its serial is not above 1");
  }

  @Test
  void theDiskHoldsTwoReleasesAtMostAndAnEmptyOneReturnsToWhatIsShipped() throws IOException {
    rig.offer(second, "ticket");
    rig.push(rig.release(3, "third.jar"));
    rig.push(rig.release(4));

    assertThat(rig.serial()).isEqualTo(4);
    assertThat(rig.installed).isEmpty();
    assertThat(rig.files("panels")).isEmpty();
    assertThat(folders()).hasSize(2);
  }

  private void assertFirstRuns() {
    assertThat(rig.serial()).isOne();
    assertThat(rig.installed).isEqualTo(rig.files("bundles")).containsExactly("old.jar");
    assertThat(rig.files("panels")).containsExactly("old.yaml");
    assertThat(folders()).hasSize(1);
  }

  private String[] folders() {
    return home.resolve("data/releases").toFile().list((parent, name) -> name.contains("-"));
  }
}
