package io.segmenta.deploy.trial;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.deploy.ledger.State;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives the state machine through jars, releases, outages, deaths and restarts. */
class StateMachineTest {
  private static final int SEEDS = Integer.getInteger("seeds", 10);
  private static final int EVENTS = 40;

  @TempDir private Path folder;

  @Test
  void whateverHappensTheGatewayComesRightAndBlamesNothingSound() throws IOException {
    Set<State> seen = EnumSet.noneOf(State.class);
    for (int seed = 0; seed < SEEDS; seed++) {
      seen.addAll(live("seed-" + seed, seed, words -> words).statesSeen);
    }
    // A trial is over before anybody can look.
    assertThat(EnumSet.complementOf(EnumSet.copyOf(seen))).containsExactly(State.TRIAL);
  }

  @Test
  void rewordingAnyMessageChangesNoOutcome() throws IOException {
    List<String> misleading =
        List.of("starting", "x threw y", "it hangs", "waiting for it", "the driver a.jar is", "");
    Random words = new Random(1);
    for (int seed = 0; seed < 3; seed++) {
      ModelRun plain = live("plain-" + seed, seed, message -> message);
      ModelRun reworded =
          live(
              "reworded-" + seed,
              seed,
              message -> misleading.get(words.nextInt(misleading.size())));

      assertThat(reworded.trace).isEqualTo(plain.trace).anyMatch(it -> it.contains("REJECTED"));
    }
  }

  private ModelRun live(String name, long seed, UnaryOperator<String> wording) throws IOException {
    ModelRun run = new ModelRun(folder.resolve(name), seed, wording);
    run.live(EVENTS);
    return run;
  }
}
