package io.segmenta.tools.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Asks questions in a terminal, while the glass steps through its test pictures. */
final class Prompt {
  /**
   * @param step the time of one picture
   * @param timeout how long a question waits, since the glass shows no value meanwhile
   */
  record Pace(Duration step, Duration timeout) {
    static final Pace HUMAN = new Pace(Duration.ofSeconds(1), Duration.ofMinutes(5));
  }

  /** What goes on while a question waits. */
  interface Meanwhile {
    void step(int count) throws IOException;
  }

  private final BufferedReader in;
  private final PrintWriter out;
  private final Pace pace;

  Prompt(InputStream in, PrintWriter out, Pace pace) {
    this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
    this.out = out;
    this.pace = pace;
  }

  /** Returns the position of the chosen answer; empty if the user stops, or has gone. */
  Optional<Integer> choose(String question, List<String> answers, Meanwhile meanwhile)
      throws IOException {
    meanwhile.step(0);
    out.println();
    out.println(question);
    for (int i = 0; i < answers.size(); i++) {
      out.printf("  %d  %s%n", i + 1, answers.get(i));
    }
    while (true) {
      out.printf("Type 1 to %d, or q to stop: ", answers.size());
      out.flush();
      String typed = awaitLine(meanwhile).orElse("q").strip().toLowerCase(Locale.ROOT);
      if (typed.equals("q")) {
        return Optional.empty();
      }
      if (typed.matches("[1-9]") && Integer.parseInt(typed) <= answers.size()) {
        return Optional.of(Integer.parseInt(typed) - 1);
      }
    }
  }

  private Optional<String> awaitLine(Meanwhile meanwhile) throws IOException {
    FutureTask<Optional<String>> line = new FutureTask<>(() -> Optional.ofNullable(in.readLine()));
    Thread reader = new Thread(line, "segmenta-doctor-input");
    reader.setDaemon(true);
    reader.start();
    Optional<String> typed = Optional.empty();
    for (int step = 1; step <= pace.timeout().dividedBy(pace.step()); step++) {
      try {
        typed = line.get(pace.step().toMillis(), TimeUnit.MILLISECONDS);
        break;
      } catch (TimeoutException e) {
        meanwhile.step(step);
      } catch (ExecutionException | InterruptedException hungUp) {
        break;
      }
    }
    if (typed.isEmpty()) {
      out.println();
    }
    return typed;
  }
}
