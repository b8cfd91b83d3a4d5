package io.segmenta.driver.kit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.transport.Protocol;
import java.io.IOException;
import java.util.Random;

/** The checks of {@link DriverConformance}, for one chip with one set of options. */
final class DriverChecks {
  private static final int SEEDS = 20;
  private static final int UPDATES = 300;

  private final ChipUnderTest subject;
  private final Abilities abilities;
  private final ExpectedPicture expectedPicture;

  DriverChecks(ChipUnderTest subject) {
    this.subject = subject;
    abilities = subject.newChip().abilities();
    expectedPicture = new ExpectedPicture(subject);
  }

  void addresses() {
    for (int address : subject.model().addresses()) {
      assertTrue(
          address >= 0 && address <= 0x77,
          "%s: 0x%02x is no 7-bit address that a bus takes".formatted(subject, address));
    }
  }

  void startUp() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      new Trial(seed).start();
    }
  }

  void everyPin() throws IOException {
    Trial trial = new Trial(0).start();
    for (Pin pin : abilities.pins().pins()) {
      trial.update(ChipState.BLANK.withFrame(Frame.of(pin)), "lighting " + pin);
    }
    trial.update(ChipState.BLANK.withFrame(abilities.pins()), "lighting every pin");
  }

  void everyContrastLevel() throws IOException {
    Trial trial = new Trial(0).start();
    double fainter = Double.NEGATIVE_INFINITY;
    for (int level = 0; level < abilities.contrastLevels(); level++) {
      trial.update(
          ChipState.BLANK.withFrame(abilities.pins()).withContrast(level), "level " + level);
      double contrast = trial.board.emulator().picture().contrast();
      assertTrue(
          contrast > fainter, subject + ": level " + level + " is no stronger than the last");
      fainter = contrast;
    }
  }

  void everyKey() throws IOException {
    Trial trial = new Trial(3).start();
    for (int key = 0; key < abilities.keys(); key++) {
      trial.board.emulator().setKey(key, true);
      assertEquals(1L << key, trial.chip.readKeys(trial.board), subject + ": key " + key);
      // A chip that debounces may report a held key only once.
      if (abilities.keyScanTime().isEmpty()) {
        assertEquals(1L << key, trial.chip.readKeys(trial.board), subject + ": held key " + key);
      }
      trial.board.emulator().setKey(key, false);
      assertEquals(0, trial.chip.readKeys(trial.board), subject + ": after key " + key);
      trial.expect(trial.held, "after reading the keys");
      trial.wander(1);
    }
  }

  void randomUpdates() throws IOException {
    Trial trial = new Trial(1).start();
    for (int step = 0; step < UPDATES; step++) {
      trial.wander(1);
      assertTrue(trial.chip.verify(trial.board, trial.held), subject + ": a sound chip is doubted");
      int idle = trial.board.count(() -> trial.chip.update(trial.board, trial.held, trial.held));
      assertEquals(0, idle, subject + ": bytes sent when nothing changed");
      if (step % 10 == 0) {
        trial.refreshQuietly(trial.held, "a periodic refresh");
      }
    }
  }

  void refreshAfterPowerLoss() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Trial trial = new Trial(seed).start();
      trial.wander(3);
      trial.board.emulator().losePower();
      trial.repair("a refresh after power loss");
      trial.board.emulator().flipBits();
      trial.repair("a refresh after noise");
      // The first call to a driver may be a refresh too.
      new Trial(seed).repair("a refresh of a chip that was never started");
    }
  }

  void writeCutShort() throws IOException {
    cutAtEachByte("a start-up", (trial, wanted) -> trial.chip.initialize(trial.board, wanted));
    cutAtEachByte("a refresh", (trial, wanted) -> trial.chip.refresh(trial.board, wanted));
    cutAtEachByte(
        "an update", (trial, wanted) -> trial.chip.update(trial.board, trial.held, wanted));
  }

  private void cutAtEachByte(String what, Step step) throws IOException {
    ChipState wanted = new RandomStates(abilities, SEEDS).visible();
    Trial whole = new Trial(2).start();
    int length = whole.board.count(() -> step.take(whole, wanted));
    for (int cut = 0; cut < length; cut++) {
      Trial trial = new Trial(2).start();
      trial.board.cutAfter(cut, () -> step.take(trial, wanted));
      trial.chip.initialize(trial.board, wanted);
      trial.expect(wanted, "starting again after " + cut + " bytes of " + what);
      trial.wander(1);
    }
  }

  void takeOver() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Trial trial = new Trial(seed).start();
      trial.wander(5);
      trial.chip = subject.newChip();
      trial.refreshQuietly(trial.held, "a take-over");
      trial.wander(5);
      trial.chip = subject.newChip();
      Frame newer = trial.states.any().frame();
      trial.refreshQuietly(trial.held.withFrame(newer), "a take-over with a newer frame");
      trial.wander(5);
    }
    // Many SPI chips wait for chip select to rise. Others act on each byte as it comes.
    if (subject.model().protocol() != Protocol.SPI) {
      takeOverByteByByte();
    }
  }

  private void takeOverByteByByte() throws IOException {
    ChipState shown = new RandomStates(abilities, SEEDS).visible();
    EmulatedChip counter = subject.newBoard(0);
    int length = counter.count(() -> subject.newChip().refresh(counter, shown));
    for (int cut = 0; cut < length; cut++) {
      EmulatedChip board = subject.newBoard(0);
      subject.newChip().initialize(board, shown);
      board.cutAfter(cut, () -> subject.newChip().refresh(board, shown));
      expectedPicture.assertShows(board, shown, cut + " bytes into a take-over");
    }
  }

  @FunctionalInterface
  private interface Step {
    void take(Trial trial, ChipState wanted) throws IOException;
  }

  /** One emulated chip and its encoder, checked after every call. */
  private final class Trial {
    private final long seed;
    private final EmulatedChip board;
    private final RandomStates states;
    private Chip chip = subject.newChip();
    private ChipState held;

    Trial(long seed) {
      this.seed = seed;
      // The first draws of neighbouring seeds are much alike.
      Random spread = new Random(seed);
      board = subject.newBoard(spread.nextLong());
      states = new RandomStates(abilities, spread.nextLong());
      held = states.any();
    }

    Trial start() throws IOException {
      chip.initialize(board, held);
      expect(held, "after start-up");
      return this;
    }

    void wander(int updates) throws IOException {
      for (int i = 0; i < updates; i++) {
        update(states.after(held), "a random update");
      }
    }

    void update(ChipState wanted, String what) throws IOException {
      board.watching(
          picture ->
              expectedPicture.assertBetween(
                  picture, held, wanted, "during " + what + ", seed " + seed),
          () -> chip.update(board, held, wanted));
      expect(wanted, "after " + what);
    }

    void refreshQuietly(ChipState wanted, String what) throws IOException {
      Picture before = board.emulator().picture();
      String when = "during " + what + ", seed " + seed;
      board.watching(
          picture -> {
            expectedPicture.assertBetween(picture, held, wanted, when);
            assertEquals(before.blink(), picture.blink(), subject + ", " + when + ": blink");
            assertEquals(
                before.contrast(), picture.contrast(), subject + ", " + when + ": contrast");
          },
          () -> chip.refresh(board, wanted));
      expect(wanted, "after " + what);
    }

    void repair(String what) throws IOException {
      chip.refresh(board, held);
      expect(held, "after " + what);
      wander(3);
    }

    void expect(ChipState wanted, String when) throws IOException {
      expectedPicture.assertShows(board, wanted, when + ", seed " + seed);
      held = wanted;
    }
  }
}
