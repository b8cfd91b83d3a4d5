package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.follow.Retention;
import io.segmenta.api.health.ProblemKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A disk that has no room for another file. */
class FullDiskTest extends WithStateFile {
  private static final String YAML = "icons: {wifi: {topic: w, stale-after: 1m}}";

  @BeforeEach
  void saveSomethingAndFillTheDisk() throws IOException {
    rig.configure(YAML);
    rig.command("", "{\"text\": 1, \"icons\": {\"bell\": true}}");
    rig.deliver("w", Retention.RETAINED, "on");
    rig.advance("2m");
    restart();
    rig.configure(YAML);
    Files.createDirectory(draft());
  }

  @Test
  void aRestartLosesNeitherContentNorAges() {
    rig.command("text", "7");
    rig.engine.store.write();
    rig.engine.store.write();
    assertThat(rig.messages()).singleElement().asString().contains("cannot save");

    restartAndFetch();

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN.with(Rig.pins(8, 1)));
  }

  @Test
  void aFileThatCouldNotEvenBeOverwrittenGivesAgesButNoContent() throws IOException {
    stop();
    Files.move(file(), Path.of(file() + ".outdated"));
    start();
    rig.configure(YAML);
    rig.deliver("w", Retention.STORED, "on");

    assertThat(rig.glass().pins()).isEmpty();
    assertThat(rig.messages()).anyMatch(it -> it.contains("retained commands count as new"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReadingThatCameAfterTheLastSaveIsNotFresh(boolean restartBeforeFetching)
      throws IOException {
    rig.deliver("w", Retention.RETAINED, "true");
    byte[] lastSaved = Files.readAllBytes(file());
    rig.advance("2m");
    stop();
    Files.delete(file());
    Files.write(Path.of(file() + ".outdated"), lastSaved);
    start();
    if (restartBeforeFetching) {
      restart();
    }
    rig.configure(YAML);

    rig.deliver("w", Retention.STORED, "true");
    assertThat(rig.glass().pins()).isEmpty();

    rig.deliver("w", Retention.STORED, "1");
    assertThat(rig.glass()).as("one that is retained later").isEqualTo(Rig.pins(8, 0));
  }

  @Test
  void aReadingKeepsItsAgeInAnOutdatedFile() throws IOException {
    rig.deliver("w", Retention.RETAINED, "on");
    rig.advance("30s");
    stop();
    Files.move(file(), Path.of(file() + ".outdated"));
    start();
    rig.configure(YAML);

    rig.deliver("w", Retention.STORED, "on");

    assertThat(rig.glass()).isEqualTo(Rig.pins(8, 0));
    rig.advance("30s");
    assertThat(rig.glass().pins()).isEmpty();
  }

  @Test
  void aStateThatGrowsNeedsNoFurtherRoom() throws IOException {
    long room = bytesOnDisk();
    String text = "7".repeat(1_000);

    rig.command("text", text);
    restartAndFetch();

    assertThat(bytesOnDisk()).isLessThanOrEqualTo(room);
    assertThat(rig.binder.displays().get(0).state().fields().get("main").value()).isEqualTo(text);
  }

  /** Freed room would let every other save succeed, and so repeat the warning for ever. */
  @Test
  void savingInPlaceGivesUpNoRoom() throws IOException {
    long room = bytesOnDisk();

    rig.command("text", "7");
    rig.engine.store.write();

    assertThat(bytesOnDisk()).isEqualTo(room);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void savingInPlaceDoesNotRewriteTheReservedRoom() throws IOException {
    rig.command("text", "7");
    rig.engine.store.write();
    rig.command("text", "1");
    long before = bytesWrittenByThisThread();

    rig.engine.store.write();

    assertThat(bytesWrittenByThisThread() - before).isBetween(1L, 4096L);
  }

  @Test
  void aShorterAndALongerStateBothFitAndTheProblemEndsOnceThereIsRoom() throws IOException {
    for (String text : List.of("7".repeat(900), "7")) {
      rig.command("text", text);
      restartAndFetch();
      assertThat(rig.binder.displays().get(0).state().fields().get("main").value()).isEqualTo(text);
    }
    rig.command("text", "1");
    rig.engine.store.write();
    assertThat(rig.engine.health.problems()).anyMatch(it -> it.kind() == ProblemKind.DISK);

    Files.delete(draft());
    rig.advance("30s");

    await()
        .until(
            rig.engine.health::problems,
            all -> all.stream().noneMatch(it -> it.kind() == ProblemKind.DISK));
  }

  @Test
  void theNextCoreKeepsTheContentAndBringsAnOutdatedFileUpToDate() throws IOException {
    stop();
    Files.move(file(), Path.of(file() + ".outdated"));
    Files.delete(draft());

    rig =
        new Rig(time, hardware, Optional.of(file()), Optional.of(rig.engine.handover(time.now())));
    rig.configure(YAML);
    rig.advance("30s");

    assertThat(rig.shown().strip()).isEqualTo("1");
    assertThat(rig.messages()).noneMatch(it -> it.contains("no commands"));
    await().until(() -> Files.exists(file()));
  }

  private void restartAndFetch() {
    restart();
    rig.configure(YAML);
    rig.deliver("w", Retention.STORED, "on");
  }

  private long bytesOnDisk() throws IOException {
    try (Stream<Path> files = Files.list(file().getParent())) {
      return files.filter(Files::isRegularFile).mapToLong(it -> it.toFile().length()).sum();
    }
  }

  private static long bytesWrittenByThisThread() throws IOException {
    String counters = Files.readString(Path.of("/proc/thread-self/io"));
    return Long.parseLong(counters.replaceFirst("(?s).*wchar: (\\d+).*", "$1"));
  }

  private Path draft() {
    return Path.of(file() + ".new");
  }
}
