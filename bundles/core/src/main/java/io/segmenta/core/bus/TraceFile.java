package io.segmenta.core.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.support.text.Words;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The file of all bus transactions. At its cap it becomes FILE.1, and a new one starts. */
public final class TraceFile implements AutoCloseable {

  /** About 100,000 short transactions, so a forgotten trace cannot fill an SD card. */
  static final long CAP_BYTES = 4 * 1024 * 1024;

  private final Problems problems;
  private final ProblemList health;
  private final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();
  private volatile @Nullable Path file;
  private @Nullable OutputStream out;
  private long size;
  private boolean failing;

  public TraceFile(Problems problems, ProblemList health) {
    this.problems = problems;
    this.health = health;
  }

  public synchronized void writeTo(Optional<Path> newFile) {
    close();
    failing = false;
    health.clear(this);
    file = newFile.orElse(null);
  }

  /** Also hands each line to a listener, whether there is a file or not. */
  public void addListener(Consumer<String> listener) {
    listeners.add(listener);
  }

  public void removeListener(Consumer<String> listener) {
    listeners.remove(listener);
  }

  boolean isOn() {
    return file != null || !listeners.isEmpty();
  }

  synchronized void add(String line) {
    listeners.forEach(listener -> listener.accept(line));
    Path to = file;
    if (to == null) {
      return;
    }
    byte[] bytes = (line + "\n").getBytes(UTF_8);
    try {
      if (out != null && size + bytes.length > CAP_BYTES) {
        closeFile();
        Files.move(to, Path.of(to + ".1"), StandardCopyOption.REPLACE_EXISTING);
      }
      open(to).write(bytes);
      size += bytes.length;
      failing = false;
      health.clear(this);
    } catch (IOException e) {
      if (!failing) {
        String message = "cannot write the trace " + to + ": " + Words.cause(e);
        problems.report(Problem.of(message));
        health.raise(this, HealthProblem.of(ProblemKind.DISK, FailureMode.FAILED, message));
      }
      failing = true;
    }
  }

  @Override
  public synchronized void close() {
    file = null;
    try {
      closeFile();
    } catch (IOException e) {
      problems.report(Problem.of("cannot close the trace: " + Words.cause(e)));
    }
  }

  private OutputStream open(Path to) throws IOException {
    if (out == null) {
      Files.createDirectories(requireNonNull(to.toAbsolutePath().getParent()));
      // Not a channel, which an interrupt would close.
      out = new FileOutputStream(to.toFile(), true);
      size = Files.size(to);
    }
    return out;
  }

  private void closeFile() throws IOException {
    OutputStream open = out;
    out = null;
    if (open != null) {
      open.close();
    }
  }
}
