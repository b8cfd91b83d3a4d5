package io.segmenta.release.gateway;

import static io.segmenta.release.gateway.Rig.TOPICS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.health.ProblemKind;
import io.segmenta.release.format.Offer;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.release.format.SignedManifest;
import io.segmenta.release.format.SigningKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which offers a gateway takes, and how their pieces come. */
class DownloadsTest {
  @TempDir private Path home;
  private Rig rig;

  @BeforeEach
  void start() throws IOException {
    rig = new Rig(home);
  }

  @Test
  void aReleaseAppliesOnceHoweverOftenItComesAndThenNothingWakes() throws IOException {
    ReleaseFile release = rig.release(7, "a.jar", "wall.yaml");
    rig.push(release);
    rig.promote(release);
    rig.offer(release, "again");
    rig.broker.reconnect();
    rig.restart();

    assertThat(rig.installs).isOne();
    assertThat(rig.gateway.installed()).containsExactly("a.jar");
    assertThat(rig.files("panels")).containsExactly("wall.yaml");
    assertThat(rig.report().digest()).isEqualTo(release.signed().digest());
    assertThat(rig.problems).isEmpty();
    assertThat(rig.worker.waiting()).isZero();
  }

  @Test
  void aTopicOfReleasesThatTheBrokerDeniesIsAProblemUntilItIsAllowed() {
    rig.broker.denied = Rig.TOPICS.current();
    rig.restart();
    assertThat(rig.health().problems())
        .singleElement()
        .matches(it -> it.kind() == ProblemKind.BROKER && it.message().contains(rig.broker.denied));

    rig.broker.denied = "";
    rig.broker.reconnect();
    rig.pass(Duration.ofSeconds(1));
    assertThat(rig.health().problems()).isEmpty();
  }

  @Test
  void aRolloutCausesNoComplaintAboutTheReleaseBefore() throws IOException {
    ReleaseFile first = rig.release(1, "a.jar");
    rig.stock(first);
    rig.promote(first);
    rig.push(rig.release(2, "a.jar", "b.jar"));
    rig.pass(ofHours(1));

    assertThat(rig.serial()).isEqualTo(2);
    assertThat(rig.problems).isEmpty();
    assertThat(rig.broker.piecesSent).as("a.jar is fetched once").isEqualTo(6);
  }

  @Test
  void eachRefusalChangesNothingAndBlocksNothing() throws IOException {
    rig.push(rig.release(5, "a.jar"));
    SignedManifest good = rig.release(9, "b.jar").signed();

    assertRefused("install b.jar".getBytes(UTF_8), "it has no signature");
    assertRefused(new SignedManifest(good.text(), good.key(), ""), "it has no signature");
    SigningKey stranger = SigningKey.generate(home.resolve("stranger"));
    assertRefused(stranger.sign(good.text()), "an unknown key, " + stranger.id());
    assertRefused(
        new SignedManifest(good.text().replace("b.jar", "c.jar"), good.key(), good.signature()),
        "its signature does not match");
    assertRefused(rig.release(rig.key, "clocks", 9).signed(), "it is for the group 'clocks'");
    assertRefused(rig.release(4).signed(), "release 4 was refused: its serial is not above 5");
    assertRefused(rig.release(5).signed(), "release 5 was refused: its serial is not above 5");
    assertRefused(rig.key.sign(good.text().replace("b.jar", "../b.jar")), "leaves its folder");
    assertRefused(
        rig.key.sign(good.text().replaceFirst("\"size\":\\d+", "\"size\":2000000000")),
        "do not fit it");
    assertRefused(rig.key.sign(good.text().replace("\"format\":1", "\"format\":99")), "later");

    rig.push(rig.release(6, "b.jar"));
    assertThat(rig.gateway.installed()).containsExactly("b.jar");
    assertThat(rig.refusal()).isEmpty();
  }

  @Test
  void eachKeyHasItsOwnSerialsAndTrustIsReadAnew() throws IOException {
    rig.push(rig.release(5, "a.jar"));
    SigningKey next = SigningKey.generate(home.resolve("next"));
    ReleaseFile release = rig.release(next, "meters", 1, "b.jar");
    rig.stock(release);
    rig.promote(release);
    rig.pass(ofMinutes(10));
    assertThat(rig.problems).singleElement().asString().contains("an unknown key");

    byte[] certificate = Files.readAllBytes(home.resolve("next/release.pem"));
    Files.write(home.resolve("etc/release.pem"), certificate, StandardOpenOption.APPEND);
    rig.pass(ofMinutes(1));
    assertThat(rig.gateway.installed()).containsExactly("b.jar");

    rig.restart();
    rig.push(rig.release(5, "a.jar"));
    assertThat(rig.refusal()).contains("its serial is not above 5");
  }

  @Test
  void aConfigurationWithFaultsGetsNoTrialUntilTheyAreGone() throws IOException {
    rig.configurationFaults = List.of("release.conf:3: unknown variable 'site'");
    ReleaseFile release = rig.release(1, "a.jar", "release.conf");
    rig.stock(release);
    rig.promote(release);
    rig.pass(ofMinutes(10));
    assertThat(rig.installs).isZero();
    assertThat(rig.problems)
        .containsExactly("release 1 was refused: release.conf:3: unknown variable 'site'")
        .isEqualTo(rig.troubles);

    rig.configurationFaults = List.of();
    rig.pass(ofMinutes(2));
    assertThat(rig.serial()).isEqualTo(1);
    assertThat(rig.home.resolve("data/release/release.conf")).hasContent("displays:");
    assertThat(rig.troubles).isEmpty();
  }

  @Test
  void aPilotStaysAheadOfItsGroupWithoutComplaint() throws IOException {
    ReleaseFile ofGroup = rig.release(1, "a.jar");
    rig.stock(ofGroup);
    rig.promote(ofGroup);
    rig.push(rig.release(2, "b.jar"));

    rig.restart();
    rig.pass(ofMinutes(10));

    assertThat(rig.serial()).isEqualTo(2);
    assertThat(rig.refusal()).isEmpty();
    assertThat(rig.problems).isEmpty();
  }

  @Test
  void piecesThatNeverCompleteAreReportedAndResumedAfterARestart() throws IOException {
    ReleaseFile release = rig.release(1, "a.jar");
    String last = List.copyOf(release.pieces().keySet()).get(2);
    rig.stock(release);
    rig.broker.retained.remove(TOPICS.piece(last));
    rig.promote(release);
    rig.pass(ofSeconds(20));
    assertThat(rig.problems)
        .containsExactly("release 1 has 2 of 3 pieces; piece 3 of 'a.jar' has not come");

    rig.broker.publish(TOPICS.piece(last), new byte[release.piece(last).length], true);
    rig.pass(ofMinutes(5));
    assertThat(rig.refusal())
        .contains("was not downloaded in time: piece 3 of 'a.jar' was changed");
    assertThat(rig.installs).isZero();

    rig.stock(release);
    rig.broker.piecesSent = 0;
    rig.restart();
    assertThat(rig.gateway.installed()).containsExactly("a.jar");
    assertThat(rig.broker.piecesSent).isOne();
  }

  @Test
  void neitherAFloodNorAStuckReleaseHoldsUpAGoodOne() throws IOException {
    ReleaseFile stuck = rig.release(99, "stuck.jar");
    rig.offer(stuck, "lost");
    for (int i = 0; i < 1000; i++) {
      rig.broker.publish(TOPICS.to("hall"), ("junk " + i).getBytes(UTF_8), false);
      rig.broker.publish(
          TOPICS.piece(stuck.manifest().pieces().iterator().next()), new byte[i], false);
    }
    assertThat(rig.worker.waiting()).isLessThan(12);
    rig.pass(ofSeconds(20));
    assertThat(rig.update()).startsWith("release 99 has 0 of 3 pieces");

    rig.push(rig.release(2, "a.jar"));
    assertThat(rig.gateway.installed()).containsExactly("a.jar");
    assertThat(home.resolve("data/releases/download/stuck.jar")).doesNotExist();
  }

  @Test
  void aTicketThatNoFileCanHoldBlocksNothing() throws IOException {
    ReleaseFile release = rig.release(1, "a.jar");
    rig.stock(release);
    rig.send(withHalfACharacter(new Offer(release.signed(), "?")));

    assertThat(rig.problems).isEmpty();
    assertThat(rig.serial()).isOne();
  }

  @Test
  void aManifestIsReadFromTheVeryBytesThatWereSigned() throws IOException {
    ReleaseFile release = rig.release(1, "a?.jar");
    rig.stock(release);
    rig.send(withHalfACharacter(new Offer(release.signed(), "ticket")));

    assertThat(rig.gateway.installed()).containsExactly("a?.jar");
  }

  @Test
  void aGatewayThatWasAwayTakesOnlyWhatHasPassed() throws IOException {
    ReleaseFile release = rig.release(1, "a.jar");
    rig.offer(release, "ticket");
    rig.broker.reconnect();
    rig.pass(ofSeconds(1));
    rig.stock(release);
    rig.pass(ofHours(1));
    assertThat(rig.installs).isZero();

    rig.promote(release);
    assertThat(rig.serial()).isOne();
  }

  @Test
  void aFullDiskIsReportedAndTheReleaseComesOnceThereIsRoom() throws IOException {
    ReleaseFile release = rig.release(1, "a.jar");
    rig.freeBytes = 100_000;
    rig.stock(release);
    rig.promote(release);
    assertThat(rig.refusal()).contains("release 1 cannot be stored: the disk is full");
    assertThat(rig.broker.piecesSent).isZero();
    assertThat(rig.troubles).containsExactly(rig.refusal());

    rig.freeBytes = 10_000_000;
    rig.pass(ofMinutes(1));
    assertThat(rig.serial()).isOne();
    assertThat(rig.troubles).isEmpty();
  }

  @Test
  void aLedgerThatCannotBeWrittenChangesNothing() throws IOException {
    rig.push(rig.release(1, "a.jar"));
    Files.createDirectory(home.resolve("data/ledger.json.new"));
    rig.push(rig.release(2, "b.jar"));

    assertThat(rig.refusal()).startsWith("release 2 cannot be stored");
    assertThat(rig.files("bundles")).isEqualTo(rig.gateway.installed()).containsExactly("a.jar");
    assertThat(home.resolve("data/releases/download")).isEmptyDirectory();
  }

  /** JSON can carry a lone surrogate, which Java encodes as a question mark or not at all. */
  private static byte[] withHalfACharacter(Offer offer) {
    return new String(offer.toBytes(), UTF_8).replace("?", "\\ud800").getBytes(UTF_8);
  }

  private void assertRefused(SignedManifest signed, String cause) {
    assertRefused(new Offer(signed, "ticket").toBytes(), cause);
  }

  private void assertRefused(byte[] message, String cause) {
    rig.send(message);
    assertThat(rig.refusal()).contains(cause).isIn(rig.problems);
    assertThat(rig.troubles).as("what anybody can send degrades nothing").isEmpty();
    assertThat(rig.installs).isOne();
    assertThat(rig.files("bundles")).containsExactly("a.jar");
  }
}
