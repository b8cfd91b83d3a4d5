package io.segmenta.release.gateway;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.deploy.ledger.Failure;
import io.segmenta.release.format.Manifest;
import io.segmenta.release.format.Progress;
import io.segmenta.release.format.ReleaseFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
    rig.gateway.refusal = Optional.of(new Failure(Failure.Kind.FAULTY, "does not start"));
    rig.promote(second);
    assertThat(rig.update())
        .isEqualTo("release 2 was rolled back: new.jar (new.jar 0.0.0) does not start");
    assertFirstRuns();

    rig.restart();
    rig.pass(ofDays(30));
    rig.offer(second, "again");
    assertThat(rig.installs).isOne();
    assertThat(rig.refusal())
        .contains("it has failed here before: new.jar (new.jar 0.0.0) does not start");

    rig.gateway.refusal = Optional.empty();
    rig.push(rig.release(2, "mended.jar"));
    assertThat(rig.gateway.installed()).containsExactly("mended.jar");
    assertThat(rig.update()).isEmpty();
  }

  @Test
  void aBridgeThatPublishesNoHealthLeavesNoOldOneOnTheBroker() {
    String health = rig.broker.baseTopic() + "/health";
    rig.broker.retained.put(health, new byte[1]);
    rig.restart();
    assertThat(rig.broker.retained).containsKey(health);

    rig.releasedBridge = true;
    rig.restart();
    assertThat(rig.broker.retained).doesNotContainKey(health);
  }

  @Test
  void aFailureIsRememberedWhateverItsText() {
    String halfACharacter = Character.toString(Character.MIN_SURROGATE);
    rig.gateway.refusal = Optional.of(new Failure(Failure.Kind.FAULTY, "threw " + halfACharacter));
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
  void aDisplayThatAReleaseAddsMustComeOnlineAndOneThatItRemovesNeedNot() throws IOException {
    Path configuration = home.resolve("data/release").resolve(Manifest.CONFIGURATION);
    rig.gateway.duringTrial =
        () ->
            assertThat(rig.files("panels").contains("unwired.yaml"))
                .isEqualTo(Files.exists(configuration));
    rig.push(rig.release(2, "new.jar", "unwired.yaml", Manifest.CONFIGURATION));
    assertThat(rig.update())
        .contains("may be tried again: display unwired did not work (no answer)");
    assertFirstRuns();
    assertThat(configuration).doesNotExist();

    rig.push(rig.release(3, "no-meter.yaml"));
    assertThat(rig.serial()).isEqualTo(3);
  }

  @Test
  void aDriverThatIsSetAsideInTheTrialFailsIt() {
    rig.gateway.duringTrial = () -> rig.gateway.throwing = "new.jar";
    rig.offer(second, "ticket");

    assertThat(rig.update()).isEqualTo("release 2 was rolled back: new.jar threw");
    assertFirstRuns();
  }

  @Test
  void aDriverThatIsSetAsideLaterBringsThePreviousReleaseBack() {
    rig.promote(second);
    rig.restart();
    rig.gateway.throwing = "new.jar";
    rig.watchAfter(ofSeconds(2));
    rig.watchAfter(ofSeconds(2));
    rig.pass(ofDays(1));

    assertThat(rig.update()).startsWith("release 2 was rolled back: ").contains("new.jar threw");
    assertThat(rig.installs).isOne();
    assertFirstRuns();
  }

  @Test
  void aBundleThatIsOnlySlowAtAStartDoesNotCostTheRelease() {
    rig.promote(second);
    rig.gateway.refusal = Optional.of(new Failure(Failure.Kind.SLOW, "hangs"));
    rig.restart();
    assertThat(rig.files("panels")).containsExactly("old.yaml");

    rig.gateway.refusal = Optional.empty();
    rig.watchAfter(ofSeconds(45));
    assertThat(rig.serial()).isEqualTo(2);
    assertThat(rig.files("panels")).containsExactly("new.yaml");
    assertThat(rig.installs).isOne();
  }

  @Test
  void aReleaseThatPowerCutsHaveCostComesBackButNotForEver() {
    rig.promote(second);
    for (int death = 1; death < 5; death++) {
      rig.restart();
    }
    for (int round = 1; round <= 10; round++) {
      assertThat(rig.serial()).isEqualTo(2);
      rig.restart();
      assertThat(rig.gateway.installed()).containsExactly("old.jar");
      rig.watchAfter(ofDays(1));
    }
    assertFirstRuns();
    assertThat(rig.update()).contains("waits for another push", "died 14 times");
  }

  @ParameterizedTest
  @CsvSource({
    "bundles/new.jar, true",
    "bundles/new.jar, false",
    "panels/new.yaml, true",
    "panels/new.yaml, false"
  })
  void aFileThatTheDiskHasSpoiltIsReportedAndFetchedAgain(String name, boolean deleted)
      throws IOException {
    rig.promote(second);
    Path file = home.resolve("data/release").resolve(name);
    byte[] whole = Files.readAllBytes(file);
    for (Path copy :
        List.of(file, home.resolve("data/releases/download").resolve(file.getFileName()))) {
      Files.delete(copy);
      if (!deleted) {
        Files.write(copy, Arrays.copyOf(whole, 1000));
      }
    }
    rig.restart();
    assertFirstRuns();
    assertThat(rig.update()).contains("release 2 was rolled back", name + " is missing or damaged");
    assertThat(rig.ledger().troubles()).hasSize(1);

    rig.pass(ofSeconds(5));
    assertThat(rig.serial()).isEqualTo(2);
    assertThat(file).hasBinaryContent(whole);
    assertThat(rig.ledger().troubles()).isEmpty();
  }

  @Test
  void aPilotFetchesItsSpoiltReleaseAgainThoughTheGroupHasAnother() throws IOException {
    rig.promote(rig.release(1, "old.jar", "old.yaml"));
    rig.offer(second, "pilot");
    rig.push(rig.release(3, "faulty.yaml"));
    Files.delete(home.resolve("data/release/bundles/new.jar"));
    rig.restart();
    assertThat(rig.serial()).isOne();

    rig.pass(ofSeconds(6));
    assertThat(rig.serial()).isEqualTo(2);
    assertThat(rig.gateway.installed()).containsExactly("new.jar");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a folder", "a plain file", "nothing"})
  void aBackupWorksWhateverItHasMadeOfTheLink(String link) throws IOException {
    Path place = home.resolve("data/release");
    Path target = place.toRealPath();
    Files.delete(place);
    if (link.equals("a folder")) {
      try (Stream<Path> files = Files.walk(target)) {
        for (Path file : files.toList()) {
          Files.copy(file, place.resolve(target.relativize(file)));
        }
      }
    } else if (link.equals("a plain file")) {
      Files.writeString(place, target.toString());
    }
    rig.restart();
    assertFirstRuns();

    rig.offer(second, "ticket");
    assertThat(rig.serial()).isEqualTo(2);
    assertThat(rig.files("panels")).containsExactly("new.yaml");
  }

  @Test
  void deletingTheFoldersMakesItTakeAnySerialAgain() throws IOException {
    rig.offer(second, "ticket");
    Files.delete(home.resolve("data/release"));
    Files.move(home.resolve("data/releases"), home.resolve("away"));
    rig.restart();
    assertThat(rig.gateway.installed()).isEmpty();

    rig.push(rig.release(1, "again.jar"));
    assertThat(rig.serial()).isOne();
  }

  @Test
  void aReleaseThatAnOutageStoppedCannotReplaceAnotherOfItsSerial() throws IOException {
    rig.gateway.brokerLost = true;
    rig.offer(second, "first");
    rig.gateway.brokerLost = false;
    rig.push(rig.release(2, "other.jar"));

    rig.offer(second, "replayed");
    assertThat(rig.refusal()).contains("its serial is not above 2");
    assertThat(rig.gateway.installed()).containsExactly("other.jar");
  }

  @Test
  void aShortTroubleIsWaitedOutButFlappingIsNot() throws IOException {
    AtomicInteger polls = new AtomicInteger();
    rig.gateway.duringTrial = () -> rig.gateway.dark = polls.incrementAndGet() < 250;
    rig.offer(second, "ticket");
    assertThat(rig.serial()).isEqualTo(2);

    rig.gateway.duringTrial = () -> rig.gateway.dark = polls.incrementAndGet() % 250 == 0;
    rig.push(rig.release(3, "flaky.jar"));
    assertThat(rig.gateway.installed()).containsExactly("new.jar");
    assertThat(rig.update()).contains("may be tried again: display meter did not work");
  }

  @Test
  void afterAnOutageTheCurrentReleaseIsTriedAgain() {
    rig.gateway.brokerLost = true;
    rig.promote(second);
    assertFirstRuns();

    rig.gateway.brokerLost = false;
    rig.pass(ofSeconds(5));
    assertThat(rig.serial()).isEqualTo(2);
  }

  @Test
  void afterTenOutagesOnlyARolloutGetsItAnotherTrial() {
    rig.gateway.brokerLost = true;
    rig.promote(second);
    rig.pass(ofSeconds(60));
    assertThat(rig.installs).as("at once, and after 5 s and 15 s more").isEqualTo(3);

    rig.pass(ofDays(2));
    assertThat(rig.worker.waiting()).as("wake-ups still planned").isZero();
    rig.restart();
    rig.pass(ofDays(2));
    assertThat(rig.installs).isEqualTo(10);
    assertThat(rig.update()).contains("and waits for another push: the broker did not work");

    rig.gateway.brokerLost = false;
    rig.offer(second, "ticket");
    assertThat(rig.serial()).isEqualTo(2);
  }

  @Test
  void aRolloutGetsOneTrialHoweverOftenItRepeatsItsOffer() {
    rig.gateway.brokerLost = true;
    rig.offer(second, "first");
    rig.offer(second, "first");
    rig.pass(ofDays(1));
    assertThat(rig.installs).isOne();
    assertThat(rig.report().update().map(Progress::ticket)).contains("first");

    rig.gateway.brokerLost = false;
    rig.offer(second, "second");
    assertThat(rig.serial()).isEqualTo(2);
  }

  @Test
  void aCrashInTheTrialLeavesThePreviousReleaseWholeAndTellsTheRollout() {
    rig.gateway.duringTrial =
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
    Files.writeString(home.resolve("data/ledger.json.new"), "{\"vers");
    rig.restart();

    assertFirstRuns();
  }

  @Test
  void aDamagedLedgerKeepsTheReleaseAndItsSerial() throws IOException {
    Files.writeString(home.resolve("data/ledger.json"), "{\"version\":1,\"runn");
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
    assertThat(rig.gateway.installed()).isEmpty();
    assertThat(rig.files("panels")).isEmpty();
    assertThat(folders()).hasSize(2);
  }

  private void assertFirstRuns() {
    assertThat(rig.serial()).isOne();
    assertThat(rig.gateway.installed()).isEqualTo(rig.files("bundles")).containsExactly("old.jar");
    assertThat(rig.files("panels")).containsExactly("old.yaml");
    assertThat(folders()).hasSize(1);
  }

  private String[] folders() {
    return home.resolve("data/releases").toFile().list((parent, name) -> name.contains("-"));
  }
}
