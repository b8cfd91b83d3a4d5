package io.segmenta.itests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A process that a test has started. Closing kills it, if it still runs. */
public final class Running implements AutoCloseable {
  /** How long anything may take on a busy machine. */
  public static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Process process;
  private final StringBuffer out = new StringBuffer();
  private final StringBuffer err = new StringBuffer();
  private final StringBuffer both = new StringBuffer();
  private final List<Thread> readers;
  private final Thread reaper;

  private Running(Process process) {
    this.process = process;
    readers = List.of(read(process.getInputStream(), out), read(process.getErrorStream(), err));
    reaper = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(reaper);
  }

  /** Starts any command. */
  public static Running start(ProcessBuilder command) {
    try {
      return new Running(command.start());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs any command to its end, with no input. */
  public static Outcome run(String... command) {
    return start(new ProcessBuilder(command)).finish("");
  }

  /** Returns the process id, which for the launcher is the JVM's. */
  public long pid() {
    return process.pid();
  }

  /** Tells whether it has not ended yet. */
  public boolean isAlive() {
    return process.isAlive();
  }

  /** Returns all that it has printed, on both streams. */
  public String log() {
    return both.toString();
  }

  /** Waits for a line that holds all these parts, and returns the first such. */
  public String awaitLog(String... parts) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      boolean last = readers.stream().noneMatch(Thread::isAlive) || System.nanoTime() > deadline;
      Optional<String> line =
          log().lines().filter(l -> Arrays.stream(parts).allMatch(l::contains)).findFirst();
      if (line.isPresent()) {
        return line.get();
      }
      if (last) {
        throw new AssertionError("No line with " + List.of(parts) + " in:\n" + log());
      }
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
  }

  /** Sends SIGTERM, waits for the end, and returns the exit code. */
  public int stop() {
    // Through the handle, which leaves the streams open for the last words.
    process.toHandle().destroy();
    return awaitExit().exitCode();
  }

  /** Sends SIGKILL, and waits for the end. */
  public void kill() {
    process.toHandle().destroyForcibly();
    awaitExit();
  }

  /** Types this input, ends it, and waits for the process to end. */
  public Outcome finish(String input) {
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    } catch (IOException e) {
      both.append("(the input was not taken: ").append(e.getMessage()).append(")\n");
    }
    return awaitExit();
  }

  /** Waits for the process to end by itself. */
  public Outcome awaitExit() {
    try {
      if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        process.destroyForcibly();
        throw new AssertionError("The process did not end:\n" + log());
      }
      for (Thread reader : readers) {
        reader.join(PATIENCE.toMillis());
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    Runtime.getRuntime().removeShutdownHook(reaper);
    return new Outcome(process.exitValue(), out.toString(), err.toString());
  }

  @Override
  public void close() {
    kill();
  }

  private Thread read(InputStream stream, StringBuffer own) {
    Thread thread =
        new Thread(
            () -> {
              try (BufferedReader lines =
                  new BufferedReader(new InputStreamReader(stream, UTF_8))) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                  own.append(line + "\n");
                  both.append(line + "\n");
                }
              } catch (IOException e) {
                both.append("(the output broke off: ").append(e.getMessage()).append(")\n");
              }
            });
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
