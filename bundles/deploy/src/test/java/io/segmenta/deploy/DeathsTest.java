package io.segmenta.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a gateway starts with after its process has died. */
class DeathsTest extends OnFelix {
  @BeforeEach
  void start() {
    folder.scan();
  }

  @Test
  void afterTwoDeathsTheOverwrittenVersionIsBackUntilTheJarIsCopiedInAgain() throws Exception {
    put("a.jar", jar("a", "1.0.0", "good"));
    put("a.jar", jar("a", "2.0.0", "deadly"));
    restart();
    assertThat(events).containsExactly("start deadly");

    for (int again = 0; again < 2; again++) {
      restart();
      assertThat(events).containsExactly("start good");
      assertThat(jarFaults).singleElement().asString().contains("a.jar", "died 2 times");
      installer.stop();
    }
    restart();
    put("a.jar", jar("a", "2.0.0", "deadly"));
    assertThat(events).containsExactly("start good", "stop good", "start deadly");
  }

  @Test
  void aVersionThatWasOverwrittenRightAfterAStartComesBackToo() throws Exception {
    Files.write(deploy.resolve("a.jar"), jar("a", "1.0.0", "good"));
    restart();
    put("a.jar", jar("a", "2.0.0", "deadly"));
    restart();
    restart();

    assertThat(events).containsExactly("start good");
  }

  @Test
  void aJarThatTakesAMinuteToKillIsSetAsideAfterTwoDeathsToo() throws Exception {
    put("a.jar", jar("a", "1.0.0", "leaking"));
    for (int death = 0; death < 2; death++) {
      advance(Duration.ofMinutes(1));
      restart();
    }
    advance(Duration.ofHours(1));

    assertThat(events).isEmpty();
  }

  @Test
  void aJarThatHasProvedItselfIsNotBlamedForANewOnesDeaths() throws Exception {
    put("old.jar", jar("old", "1.0.0", "old"));
    advance(Duration.ofMinutes(2));
    put("new.jar", jar("new", "1.0.0", "new"));
    restart();
    restart();

    assertThat(events).containsExactly("start old");
  }

  @Test
  void neitherCleanStopsNorLaterPowerCutsCount() throws Exception {
    put("a.jar", jar("a", "1.0.0", "a"));
    for (int round = 0; round < 6; round++) {
      installer.stop();
      restart();
      advance(Duration.ofMinutes(3));
      restart();
    }

    assertThat(events).containsExactly("start a");
  }

  @Test
  void aFailingPowerSupplyCostsAProvenJarOnlyMinutes() throws Exception {
    put("a.jar", jar("a", "1.0.0", "a"));
    advance(Duration.ofMinutes(2));
    restart();
    for (int death = 0; death < 5; death++) {
      restart();
    }
    assertThat(events).isEmpty();

    advance(Duration.ofMinutes(10));
    assertThat(events).containsExactly("start a");
  }

  @Test
  void theVersionBeforeOutlastsABrokenFileAndARestart() throws Exception {
    put("a.jar", jar("a", "1.0.0", "good"));
    installer.stop();
    Files.writeString(deploy.resolve("a.jar"), "cut short");
    restart();

    assertThat(events).containsExactly("start good");
  }

  @Test
  void aDamagedLedgerStopsNothingAndCopiesGoWithTheirFiles() throws Exception {
    put("a.jar", jar("a", "1.0.0", "a"));
    Path kept = home.resolve("data/deployed");
    Files.writeString(home.resolve("data/ledger.json"), "{\"version\":2,\"hi");
    restart();
    assertThat(events).containsExactly("start a");

    remove("a.jar");
    assertThat(kept).isDirectoryNotContaining("glob:**.jar");
  }
}
