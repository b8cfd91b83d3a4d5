package io.segmenta.itests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.segmenta.itests.harness.TestHome;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;

/** Processor time for each update, and threads, with 50 and with 500 simulated displays. */
final class Scale {
  private static final int WARM_UP = 20_000;
  private static final int WARM_UP_RATE = 4000;
  private static final int ROUNDS = 3;
  private static final int ROUND_SECONDS = 5;

  private final Rig rig;
  private final int displays;
  private final String name;
  private final TestHome home;
  private final Proc process;
  private int sent;

  private Scale(Rig rig, int displays) throws IOException {
    this.rig = rig;
    this.displays = displays;
    name = "gateway-" + displays;
    home = rig.simulatedHome(name, displays, i -> "panel: oso-featherwing");
    process = new Proc(rig.gateway(home, name).pid());
    update(WARM_UP, WARM_UP_RATE);
  }

  static void run(Rig rig, PrintStream out) throws IOException {
    Scale few = new Scale(rig, 50);
    Scale many = new Scale(rig, 500);
    out.println("| Processor time per update | 50 displays | 500 displays | Ratio |");
    out.println("|---|--:|--:|--:|");
    compare(out, "Each display twice a second", few, 100, many, 1000);
    compare(out, "200 updates a second in all", few, 200, many, 200);
    out.printf(
        "| Threads | %d | %d | |%n", few.process.tasks().size(), many.process.tasks().size());
  }

  private static void compare(
      PrintStream out, String load, Scale few, int fewRate, Scale many, int manyRate)
      throws IOException {
    double ofFew = 0;
    double ofMany = 0;
    for (int round = 0; round < ROUNDS; round++) {
      ofFew += few.microsPerUpdate(fewRate) / ROUNDS;
      ofMany += many.microsPerUpdate(manyRate) / ROUNDS;
    }
    out.printf("| %s | %.0f µs | %.0f µs | %.2f |%n", load, ofFew, ofMany, ofMany / ofFew);
  }

  private double microsPerUpdate(int perSecond) throws IOException {
    int updates = perSecond * ROUND_SECONDS;
    long framesBefore = checkedFrames();
    Duration before = process.cpu();
    update(updates, perSecond);
    Duration spent = process.cpu().minus(before);
    assertThat(checkedFrames() - framesBefore).as("frames sent to the chips").isEqualTo(updates);
    return spent.toNanos() / 1e3 / updates;
  }

  private void update(int count, int perSecond) throws IOException {
    Pace pace = new Pace(perSecond);
    for (int i = 0; i < count; i++) {
      pace.awaitTurn();
      rig.publisher().publish(name + "/d" + sent % displays + "/text/set", value(sent / displays));
      sent++;
    }
    // For the last states to be published.
    Pace.sleep(Duration.ofMillis(300));
  }

  /** Returns the number of frames so far, once each display is seen to have its latest value. */
  private long checkedFrames() throws IOException {
    JsonNode status = new ObjectMapper().readTree(home.run("status", "--json").succeeded());
    assertThat(status.get("displays")).hasSize(displays);
    long frames = 0;
    for (JsonNode display : status.get("displays")) {
      assertThat(display.at("/state/fields/main/shown").asText())
          .isEqualTo(value(sent / displays - 1));
      frames += display.at("/counters/frames").asLong();
    }
    // What the question has set off, such as compiling, must not be charged to the updates.
    Pace.sleep(Duration.ofMillis(200));
    return frames;
  }

  private static String value(int round) {
    return Integer.toString(10_000 + round);
  }
}
