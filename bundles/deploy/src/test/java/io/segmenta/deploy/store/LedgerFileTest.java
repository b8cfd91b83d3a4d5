package io.segmenta.deploy.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.deploy.ledger.Change;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.deploy.ledger.Release;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Version 0.1 wrote the files. It accepted releases 1 and 2, rejected 3, and had a hotfix
 * overwritten. Then it was killed in the trial of release 4, and once more after its restart.
 */
class LedgerFileTest {
  private static final String KEY = "491f3b39f4606ef0";

  @TempDir private Path home;

  @Test
  void theFormerFilesOpenWhole() throws IOException {
    Ledger ledger = open("after-deaths").get();

    assertThat(summary(ledger))
        .containsExactly(
            "release 4 DROPPED, 1 attempts, 0 deaths",
            "release 2 PASSED, 0 attempts, 0 deaths, young",
            "release 1 PASSED, 0 attempts, 0 deaths",
            "release 3 REJECTED, 1 attempts, 0 deaths",
            "deploy/hotfix.jar PASSED, 0 attempts, 1 deaths, young",
            "deploy/hotfix.jar PASSED, 0 attempts, 0 deaths");
    assertThat(ledger.highest()).isEqualTo(Map.of(KEY, 2L));
    assertThat(ledger.release().orElseThrow().ticket())
        .isEqualTo("faf07378-c013-4ffb-a455-3e5660faa1ce");
    assertThat(ledger.rolledBack().orElseThrow().message())
        .isEqualTo(
            "release 4 was rolled back, and may be tried again: the gateway stopped during its trial");
    assertThat(ledger.running())
        .flatExtracting(it -> it.change().contents())
        .containsExactly(
            "bundles/two more.jar/f2d1baf2d50edbb0",
            "bundles/two.jar/ed024d6ff19e39d9",
            "DEPLOY/hotfix.jar/cbf6d8600af1aaf5");
    Release rejected = ledger.of(Change.RELEASE).get(3).release().orElseThrow();
    assertThatThrownBy(() -> ledger.admit(rejected)).hasMessageContaining("com.example.absent");
  }

  @Test
  void aDeathBeforeTheUpgradeCountsAndTheNewFileTakesOver() throws IOException {
    LedgerFile file = open("after-deaths");
    file.update(it -> it.restarted(0));

    assertThat(summary(file.get()))
        .contains(
            "deploy/hotfix.jar REJECTED, 1 attempts, 2 deaths",
            "release 2 PASSED, 0 attempts, 1 deaths");
    assertThat(new LedgerFile(home, false).get()).isEqualTo(file.get());
    assertThat(home.resolve(FormerFiles.HISTORY)).doesNotExist();
    assertThat(home.resolve(FormerFiles.RELEASES)).doesNotExist();
  }

  @Test
  void aTrialThatTheUpgradeCutShortIsRolledBack() throws IOException {
    Ledger ledger = open("in-trial").get().restarted(0);

    assertThat(summary(ledger))
        .containsExactly(
            "release 4 DROPPED, 1 attempts, 0 deaths",
            "release 3 REJECTED, 1 attempts, 0 deaths",
            "release 2 PASSED, 0 attempts, 0 deaths",
            "release 1 PASSED, 0 attempts, 0 deaths",
            "deploy/hotfix.jar PASSED, 0 attempts, 0 deaths",
            "deploy/hotfix.jar PASSED, 0 attempts, 0 deaths");
  }

  @Test
  void aLedgerThatHasNotReachedTheDiskReplacesNothing() throws IOException {
    LedgerFile file = open("after-deaths");
    Ledger before = file.get();
    // This device takes every write, and refuses to sync.
    Files.createSymbolicLink(home.resolve("data/ledger.json.new"), Path.of("/dev/null"));

    assertThatThrownBy(() -> file.commit(it -> Ledger.EMPTY.withOlder(it.all().get(0))))
        .isInstanceOf(IOException.class);
    assertThat(file.get()).isEqualTo(before).isEqualTo(new LedgerFile(home, false).get());
  }

  @Test
  void aToolWritesNothingAndCountsNoDeath() throws IOException {
    open("after-deaths");
    LedgerFile file = new LedgerFile(home, true);
    file.update(it -> it.restarted(0));

    assertThat(file.get().running()).extracting(Entry::deaths).containsExactly(0, 1);
    assertThat(home.resolve("data/ledger.json")).doesNotExist();
  }

  private LedgerFile open(String fixture) throws IOException {
    for (String name : List.of(FormerFiles.HISTORY, FormerFiles.RELEASES)) {
      try (InputStream content =
          getClass().getResourceAsStream("/version-0.1/" + fixture + "/" + name)) {
        Files.createDirectories(home.resolve(name).getParent());
        Files.copy(content, home.resolve(name));
      }
    }
    return new LedgerFile(home, false);
  }

  private static List<String> summary(Ledger ledger) {
    return ledger.all().stream()
        .map(
            it ->
                "%s %s, %d attempts, %d deaths%s"
                    .formatted(
                        it.change(),
                        it.state(),
                        it.attempts(),
                        it.deaths(),
                        it.young() ? ", young" : ""))
        .toList();
  }
}
