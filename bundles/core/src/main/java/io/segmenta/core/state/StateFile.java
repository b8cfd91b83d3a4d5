package io.segmenta.core.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.input.RefusedException;
import io.segmenta.core.time.Time;
import io.segmenta.support.files.AtomicFiles;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** The state on disk. It is replaced whole, so that a power cut leaves the old one or the new. */
public final class StateFile {
  private static final int MAX_BYTES = 8 * 1024 * 1024;

  private final Path file;
  private final Time time;
  private final Problems problems;
  private final ProblemList health;
  private String onDisk;
  private boolean failing;

  public StateFile(Path file, Time time, Problems problems, ProblemList health) {
    this.file = file.toAbsolutePath();
    this.time = time;
    this.problems = problems;
    this.health = health;
    onDisk = format().write(SavedState.NOTHING);
  }

  /** Returns the saved state, or nothing if there is none or it had to be set aside. */
  public synchronized SavedState load() {
    if (!Files.exists(file)) {
      return SavedState.NOTHING;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String text =
          TextFiles.utf8(in.readNBytes(MAX_BYTES))
              .orElseThrow(() -> new RefusedException("it is not text"));
      SavedState saved = format().read(text);
      onDisk = text;
      return saved;
    } catch (IOException | RefusedException e) {
      setAside(Words.cause(e));
      return SavedState.NOTHING;
    }
  }

  /** Writes the state unless the disk already has it, and tells whether it does now. */
  synchronized boolean save(Supplier<SavedState> state) {
    String text = format().write(state.get());
    try {
      if (!text.equals(onDisk)) {
        AtomicFiles.write(file, text.getBytes(UTF_8));
      }
      onDisk = text;
      failing = false;
      health.clear(this);
    } catch (IOException e) {
      String message =
          "cannot save %s: %s. The displays go on, but a restart will lose their content"
              .formatted(file, Words.cause(e));
      health.raise(this, HealthProblem.of(ProblemKind.DISK, FailureMode.FAILED, message));
      if (!failing) {
        problems.report(Problem.of(message));
        dropOutdated();
      }
      failing = true;
    }
    return !failing;
  }

  // A full disk still lets a file be renamed, and a blank glass is better than an outdated value.
  private void dropOutdated() {
    if (file.toFile().renameTo(new File(file + ".outdated"))) {
      onDisk = format().write(SavedState.NOTHING);
    }
  }

  private void setAside(String cause) {
    Path aside = Path.of(file + ".damaged");
    for (int number = 2; Files.exists(aside); number++) {
      aside = Path.of(file + ".damaged-" + number);
    }
    String outcome =
        file.toFile().renameTo(aside.toFile())
            ? "It is set aside as " + aside.getFileName()
            : "It cannot be set aside";
    problems.report(
        Problem.of(
            "%s is damaged or unreadable: %s. %s, and the displays start empty"
                .formatted(file, cause, outcome)));
  }

  private StateFormat format() {
    return StateFormat.onDisk(time.now());
  }
}
