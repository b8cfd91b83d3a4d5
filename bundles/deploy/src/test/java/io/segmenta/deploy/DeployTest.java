package io.segmenta.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.install.InstalledBundle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeployTest extends OnFelix {
  @Test
  void aJarStartsAndStopsWithItsFile() throws Exception {
    put("Mine.JAR", jar("mine", "1.0.0", "mine"));
    assertThat(context.getBundles()[1].getLocation()).endsWith("/deploy/Mine.JAR");
    remove("Mine.JAR");

    assertThat(events).containsExactly("start mine", "stop mine");
    assertThat(context.getBundles()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.0.1"})
  void theOldStopsFirstAndComesBack(String version) throws Exception {
    ship(jar("a", "1.0.0", "old"));
    put("a.jar", jar("a", version, "new"));
    remove("a.jar");

    assertThat(events).containsExactly("stop old", "start new", "stop new", "start old");
  }

  @Test
  void aLowerVersionStandsByUntilItIsTheBest() throws Exception {
    put("two.jar", jar("a", "2.0.0", "two"));
    put("one.jar", jar("a", "1.0.0", "one"));
    assertThat(events).containsExactly("start two");

    remove("two.jar");
    assertThat(events).containsExactly("start two", "stop two", "start one");
  }

  @Test
  void driversStandSideBySideEvenWhenOverwritten() throws Exception {
    ship(jar("a", "1.0.0", "shipped", DRIVER));
    put("a.jar", jar("a", "1.0.0", "first", DRIVER));
    put("a.jar", jar("a", "1.0.0", "the second", DRIVER));

    assertThat(events).containsExactly("start first", "start the second", "stop first");
  }

  @Test
  void overwritingReplacesEvenAHigherVersionOrAnotherName() throws Exception {
    ship(jar("a", "1.0.0", "shipped"));
    put("a.jar", jar("a", "3.0.0", "three"));
    put("a.jar", jar("a", "2.0.0", "two"));
    put("a.jar", jar("b", "1.0.0", "another"));

    assertThat(events)
        .containsExactly(
            "stop shipped",
            "start three",
            "stop three",
            "start two",
            "stop two",
            "start shipped",
            "start another");
  }

  @Test
  void whatRanBeforeComesBackWhenTheNewThrows() throws Exception {
    ship(jar("a", "1.0.0", "shipped"));
    put("a.jar", jar("a", "2.0.0", "good"));
    events.clear();
    put("a.jar", jar("a", "3.0.0", "bad", "Behaviour", "throw"));

    assertThat(events).containsExactly("stop good", "start good");
    assertThat(jarFaults)
        .containsExactly(
            "a.jar: set aside: failed to start: java.lang.IllegalStateException: out of luck");
  }

  @Test
  void aHangingStartIsGivenUpForGoodAndClearedAwayLater() throws Exception {
    ship(jar("a", "1.0.0", "old"));
    put("a.jar", jar("a", "2.0.0", "hung", "Behaviour", "hang"));
    put("b.jar", jar("b", "1.0.0", "next"));
    advance(Duration.ofDays(1));

    assertThat(events).containsExactly("stop old", "start old", "start next");
    assertThat(jarFaults)
        .containsExactly("a.jar: set aside for now: hangs: it has not started in 3 s");
    hang.release();
    await().until(() -> context.getBundles().length == 3);
  }

  @Test
  void anUnresolvableJarDisturbsNothingAndWaitsForItsLibrary() throws Exception {
    ship(jar("a", "1.0.0", "old"));
    put("a.jar", jar("a", "2.0.0", "new", "Import-Package", "org.osgi.framework,some.library"));
    put("other.jar", library("other.library"));
    assertThat(events).isEmpty();
    assertThat(jarFaults)
        .containsExactly(
            "a.jar: set aside: cannot be resolved: it needs osgi.wiring.package;"
                + " (osgi.wiring.package=some.library)");

    put("library.jar", library("some.library"));
    assertThat(events).containsExactly("stop old", "start new");

    remove("library.jar");
    assertThat(events).containsExactly("stop old", "start new", "stop new", "start old");
  }

  @Test
  void everyCutOfACopyIsLeftAloneUntilItIsWhole() throws Exception {
    ship(jar("a", "1.0.0", "old"));
    byte[] whole = jar("a", "2.0.0", "new");
    for (int length = 0; length < whole.length; length += 37) {
      put("a.jar", Arrays.copyOf(whole, length));
    }
    byte[] holed = Arrays.copyOf(whole, whole.length);
    Arrays.fill(holed, whole.length / 2, whole.length / 2 + 50, (byte) 0);
    put("a.jar", holed);
    assertThat(events).isEmpty();

    put("a.jar", whole);
    assertThat(events).containsExactly("stop old", "start new");
    assertThat(folder.isSettled()).isTrue();
  }

  @Test
  void theWatcherReportsBrokenJarsOnceAndSurvivesANewFolder() throws Exception {
    DeployThread watcher = new DeployThread(folder, installer);
    watcher.start();
    Files.delete(deploy);
    Files.createDirectory(deploy);
    Files.writeString(deploy.resolve("text.jar"), "hello");
    Files.write(deploy.resolve("plain.jar"), zip(new Manifest()));
    Files.write(deploy.resolve(".a.jar"), jar("a", "1.0.0", "hidden"));
    Files.write(deploy.resolve("a.jar.tmp"), jar("a", "1.0.0", "unfinished"));
    await().atMost(Duration.ofSeconds(30)).until(() -> jarFaults.size() == 2);
    Files.write(deploy.resolve("b.jar"), jar("b", "1.0.0", "b"));
    await().atMost(Duration.ofSeconds(30)).until(() -> !events.isEmpty());
    watcher.close();

    assertThat(events).containsExactly("start b");
    assertThat(jarFaults.stream().sorted())
        .satisfiesExactly(
            plain -> assertThat(plain).startsWith("plain.jar: not an OSGi bundle"),
            text -> assertThat(text).startsWith("text.jar: not a jar, or only half copied"));
  }

  @Test
  void aToolGetsDriversButNoBundleOfTheUsersOwn() throws Exception {
    folder = folder(true);
    put("mine.jar", jar("mine", "1.0.0", "mine"));
    put("driver.jar", jar("d", "1.0.0", "driver", DRIVER));

    assertThat(events).containsExactly("start driver");
  }

  @Test
  void oldClassLoadersAreCollected() throws Exception {
    for (int i = 0; i < 20; i++) {
      put("a.jar", jar("a", "1.0." + i, "x".repeat(i + 1)));
      remove("a.jar");
    }

    assertThat(loaders).hasSize(20);
    await()
        .until(
            () -> {
              System.gc();
              return loaders.stream().allMatch(loader -> loader.get() == null);
            });
  }

  @Test
  void aJarRefusedForLackOfRoomIsTriedAgain() throws Exception {
    folder.scan();
    Files.move(home.resolve("cache"), home.resolve("away"));
    Files.createFile(home.resolve("cache"));
    Files.createFile(home.resolve("data"));
    put("a.jar", jar("a", "1.0.0", "a"));
    advance(Duration.ofSeconds(5));
    assertThat(events).isEmpty();
    assertThat(jarFaults).singleElement().asString().contains("a.jar", "cannot be installed");

    Files.delete(home.resolve("cache"));
    Files.delete(home.resolve("data"));
    Files.move(home.resolve("away"), home.resolve("cache"));
    advance(Duration.ofSeconds(5));
    assertThat(events).containsExactly("start a");
    assertThat(home.resolve("data/deployed")).isDirectoryContaining("glob:**.jar");
  }

  @Test
  void aChangeOfALinkedJarsTargetIsDeployed() throws Exception {
    Path target = Files.createDirectory(home.resolve("elsewhere")).resolve("built.jar");
    Files.write(target, jar("a", "1.0.0", "first"));
    Files.createSymbolicLink(deploy.resolve("a.jar"), target);
    try (DeployThread deployThread = new DeployThread(folder, installer)) {
      deployThread.start();
      Files.write(target, jar("a", "1.0.1", "the second"));
      await().atMost(Duration.ofSeconds(30)).until(() -> events.contains("start the second"));
    }
  }

  @Test
  void aSlowStartGetsAnotherChance() throws Exception {
    folder.scan();
    put("a.jar", jar("a", "2.0.0", "slow", "Behaviour", "wait"));
    hang.release(2);
    await().until(() -> context.getBundles().length == 1);

    advance(Duration.ofSeconds(45));
    assertThat(installer.bundles()).singleElement().matches(InstalledBundle::serving);
  }

  @Test
  void aStartThatOnlyAnInterruptEndsNeverStopsTheOldJarAgain() throws Exception {
    ship(jar("a", "1.0.0", "old"));
    folder.scan();
    put("a.jar", jar("a", "2.0.0", "hung", "Behaviour", "wait-for-interrupt"));
    await().atMost(Duration.ofSeconds(30)).until(() -> context.getBundles().length == 2);
    for (int day = 0; day < 3; day++) {
      advance(Duration.ofDays(1));
    }

    assertThat(events).containsExactly("stop old", "start old", "stop hung");
    assertThat(jarFaults).hasSize(1);
  }

  @Test
  void aProblemNamesItsBundleAndLastsUntilItsCauseHasGone() throws Exception {
    folder.scan();
    put("a.jar", jar("a", "1.0.0", "bad", "Behaviour", "throw"));
    put("b.jar", jar("b", "1.0.0", "b", "Import-Package", "org.osgi.framework,some.library"));
    assertThat(faults.list().problems())
        .extracting(HealthProblem::kind, it -> it.culprit().orElseThrow().bundle())
        .containsExactly(tuple(ProblemKind.PLUGIN, "a"), tuple(ProblemKind.PLUGIN, "b"));

    put("library.jar", library("some.library"));
    assertThat(faults.list().problems()).hasSize(1);
    remove("a.jar");
    assertThat(faults.list().problems()).isEmpty();
  }
}
