package io.segmenta.itests.packages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Patiently;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cache of class archives. A stand-in for {@code nice} replaces all rehearsals but one. */
class ClassArchiveIT {
  private static final String WRITES_AN_ARCHIVE =
      "for word; do case $word in *AtExit=*) echo classes > \"${word#*=}\"; esac; done";

  @TempDir Path folder;
  private Path cache;
  private TestHome home;

  @BeforeEach
  void makeHome() throws IOException {
    cache = Files.createDirectory(folder.resolve("a cache"));
    home =
        TestHome.in(folder.resolve("home"))
            .configure(
                """
                version: 1
                mqtt: {url: "%s"}
                displays:
                  meter: {chip: bu91796, bus: "sim:meter", panel: oso-featherwing}
                """
                    .formatted(TestHome.NO_BROKER))
            .environment(Map.of("SEGMENTA_CACHE", cache.toString()))
            .javaOptions("-Dsegmenta.log=debug");
  }

  @Test
  void theArchiveIsUsedAndIsHarmlessWhenDamaged() throws IOException {
    Path archive = runUntilThereIsANewArchive();
    home.environment(Map.of("JAVA_OPTS", "-Xlog:class+load"));
    assertThat(home.run("check").succeeded())
        .containsPattern("io.segmenta.core.* shared objects file");

    byte[] bytes = Files.readAllBytes(archive);
    Arrays.fill(bytes, bytes.length / 8, bytes.length / 2, (byte) 0x55);
    Files.delete(archive);
    Files.write(archive, bytes);
    assertThat(home.run("check").succeeded())
        .doesNotContainPattern("io.segmenta.core.* shared objects file");

    try (Running gateway = home.environment(Map.of("JAVA_OPTS", "")).start()) {
      Patiently.until(() -> assertThat(home.run("status").succeeded()).contains("online"));
      assertThat(gateway.stop()).isZero();
      assertThat(gateway.log()).doesNotContain("ERROR");
    }
  }

  @Test
  void anInstallationDeletesOnlyItsOwnArchivesAndThoseOfOneThatIsGone() throws IOException {
    replaceRehearsal(WRITES_AN_ARCHIVE);
    Path one = install("one");
    Path other = install("other");
    Path usersFile = Files.createFile(cache.resolve("classes-of-mine.txt"));
    // A release named no installation but in the archive itself, as the class path.
    Path releasedOfOne = Files.writeString(cache.resolve("classes-1.jsa"), classPath(one));
    Path releasedOfOther = Files.writeString(cache.resolve("classes-2.jsa"), classPath(other));

    Path ofOne = runUntilThereIsANewArchive(one);
    assertThat(archives()).containsExactlyInAnyOrder(ofOne, releasedOfOther);
    assertThat(releasedOfOne).doesNotExist();

    Path ofOther = runUntilThereIsANewArchive(other);
    assertThat(archives()).containsExactlyInAnyOrder(ofOne, ofOther);

    Files.write(other.resolve("bundles/driver-max7219.jar"), new byte[0]);
    Running.run("rm", "-r", one.toString()).succeeded();
    Path afterUpgrade = runUntilThereIsANewArchive(other);
    assertThat(archives()).containsExactly(afterUpgrade);
    assertThat(files("")).hasSize(3).contains(usersFile);
  }

  @Test
  void aRehearsalThatFailsIsRetriedOnlyAfterAWeek() throws IOException {
    replaceRehearsal("exit 1");
    try (Running gateway = home.start()) {
      gateway.awaitLog("No class archive", "ended with code 1");
    }
    try (Running gateway = home.start()) {
      gateway.awaitLog("No class archive", "failed less than 7 days ago");
    }

    replaceRehearsal(WRITES_AN_ARCHIVE);
    for (Path file : files("")) {
      Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofDays(8))));
    }
    assertThat(runUntilThereIsANewArchive()).hasContent("classes");
  }

  private Path runUntilThereIsANewArchive(Path installation) throws IOException {
    home.launcher(List.of(new Distribution(installation).launcher().toString()));
    return runUntilThereIsANewArchive();
  }

  private Path runUntilThereIsANewArchive() throws IOException {
    List<Path> before = archives();
    try (Running gateway = home.start()) {
      await().atMost(Duration.ofMinutes(3)).until(() -> !before.containsAll(archives()));
      assertThat(gateway.stop()).isZero();
    }
    return archives().stream().filter(file -> !before.contains(file)).findAny().orElseThrow();
  }

  private void replaceRehearsal(String script) throws IOException {
    Path bin = Files.createDirectories(folder.resolve("bin"));
    Path nice = Files.writeString(bin.resolve("nice"), "#!/bin/sh\n" + script);
    Files.setPosixFilePermissions(nice, PosixFilePermissions.fromString("rwx------"));
    home.environment(Map.of("PATH", bin + ":" + System.getenv("PATH")));
  }

  private Path install(String name) throws IOException {
    Path root = folder.toRealPath().resolve(name);
    Running.run("cp", "-r", Distribution.assembled().root().toString(), root.toString())
        .succeeded();
    return root;
  }

  private static String classPath(Path installation) {
    return "\0" + installation.resolve("lib/segmenta.jar") + "\0";
  }

  private List<Path> archives() throws IOException {
    return files(".jsa");
  }

  private List<Path> files(String suffix) throws IOException {
    try (Stream<Path> files = Files.list(cache)) {
      return files.filter(file -> file.toString().endsWith(suffix)).toList();
    }
  }
}
