package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.follow.Retention;
import io.segmenta.core.display.FinalPicture;
import io.segmenta.internal.history.CommandHistory;
import io.segmenta.internal.history.CommandHistory.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Sends the same messages through the one history as commands and as readings, among reconnects,
 * swaps and restarts. What is expected comes from the manual's rules for retained messages.
 */
class HistoryModelTest extends WithStateFile {
  private static final String FOLLOWS = "fields: {main: {topic: t, stale-after: 1m}}";
  private static final Command STORED = new Command("d", "t", 1, Retention.STORED);

  private boolean marksRetained;

  /** What the broker retains. */
  private String stored = "";

  /** The payload that the gateway must take for the stored one. */
  private String had = "";

  /** Whether a command came as it was published, with no gap since. */
  private boolean upToDate;

  /** The same for the reading, which takes a differing stored payload even with no gap. */
  private String read = "";

  private long lastNews;

  @ParameterizedTest
  @CsvSource({"1, true", "2, true", "3, false", "4, false"})
  void eachRetainedMessageCountsOnceAndNoReadingGetsYounger(long seed, boolean marks) {
    marksRetained = marks;
    Random random = new Random(seed);
    rig.configure(FOLLOWS);
    publish("0", true);
    for (int step = 0; step < 250; step++) {
      String payload = String.valueOf(random.nextInt(3));
      switch (random.nextInt(6)) {
        case 0, 1 -> publish(payload, random.nextBoolean());
        case 2 -> rig.advance((1 + random.nextInt(80)) + "s");
        case 3 -> fetch();
        default -> {
          interrupt(random.nextInt(4));
          stored = random.nextInt(3) == 0 ? payload : stored;
          fetch();
        }
      }
      if (time.nanos() - lastNews >= Duration.ofMinutes(1).toNanos()) {
        assertThat(rig.glass()).as("step %d", step).isEqualTo(Rig.DASHES);
      }
    }
  }

  @Test
  void commandsAreForgottenWithTheContentOfARemovedDisplayAndNoSooner() {
    rig.configure("");
    history().applied(STORED);
    rig.binder.remove("d", FinalPicture.BLANK);

    rig.advance("59m");
    assertThat(history().isReplay(STORED)).isTrue();
    rig.advance("1m");
    assertThat(history().isReplay(STORED)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"RETAINED, false", "RETAINED, true", "STORED, false", "STORED, true"})
  void aCommandThatIsRetainedAgainInPlaceOfARefusedOneIsNew(Retention refusedAs, boolean crash)
      throws IOException {
    history().applied(command("1", Retention.RETAINED));
    history().applied(command("2", Retention.PLAIN));
    restart();
    String before = Files.readString(file());

    history().refused(command("nonsense", refusedAs));
    if (crash) {
      rig.advance("5s");
      await().until(() -> !Files.readString(file()).equals(before));
      byte[] onDisk = Files.readAllBytes(file());
      stop();
      Files.write(file(), onDisk);
      start();
    }

    assertThat(history().isReplay(command("1", Retention.STORED))).isFalse();
  }

  private void publish(String payload, boolean retained) {
    Retention marked = retained ? Retention.RETAINED : Retention.PLAIN;
    Retention retention = marksRetained ? marked : Retention.UNKNOWN;
    stored = retained ? payload : stored;
    had = retained || !marksRetained ? payload : had;
    read = retained || !marksRetained ? payload : read;
    upToDate = true;
    lastNews = time.nanos();

    history().applied(command(payload, retention));
    rig.deliver("t", retention, payload);

    assertThat(rig.shown().strip()).isEqualTo(payload);
  }

  private void interrupt(int how) {
    switch (how) {
      case 0 -> restart();
      case 1 -> {
        stop();
        String handover = rig.engine.handover(time.now());
        rig = new Rig(time, hardware, Optional.of(file()), Optional.of(handover));
      }
      case 2 -> rig.binder.remove("d", FinalPicture.BLANK);
      default -> rig.engine.values.disconnected();
    }
    rig.configure(FOLLOWS);
    rig.engine.values.connected();
    history().missed(display -> true);
    upToDate = false;
  }

  private void fetch() {
    Command command = command(stored, Retention.STORED);
    boolean isNew = !stored.equals(had) && !upToDate;

    assertThat(history().isReplay(command)).as("stored %s, had %s", stored, had).isEqualTo(!isNew);
    rig.deliver("t", Retention.STORED, stored);

    if (isNew) {
      history().applied(command);
      had = stored;
    }
    if (!stored.equals(read)) {
      read = stored;
      lastNews = time.nanos();
      assertThat(rig.shown().strip()).isIn(stored, "----");
    }
  }

  private CommandHistory history() {
    return rig.engine.values.commandHistory();
  }

  private static Command command(String payload, Retention retention) {
    return new Command("d", "t", payload.hashCode(), retention);
  }
}
