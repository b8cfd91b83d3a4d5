package io.segmenta.core.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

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
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The state on disk. It is replaced whole, so that a power cut leaves the old one or the new. While
 * it may lack a command, it has another name, under which only its ages are trusted.
 */
public final class StateFile {
  private static final int MAX_BYTES = 8 * 1024 * 1024;
  private static final String ONLY_AGES =
      "the ages of readings are restored, but no commands, and retained commands count as new";

  private final Path file;
  private final Path outdated;
  private final Time time;
  private final Problems problems;
  private final ProblemList health;
  private String onDisk;
  private boolean behind;
  private boolean failing;

  public StateFile(Path file, Time time, Problems problems, ProblemList health) {
    this.file = file.toAbsolutePath();
    outdated = Path.of(this.file + ".outdated");
    this.time = time;
    this.problems = problems;
    this.health = health;
    onDisk = format().write(SavedState.NOTHING);
  }

  /**
   * Returns what was handed over, or else what can be trusted of the saved state: nothing, if it
   * had to be set aside.
   *
   * @param handedOver what the last core left, which lacks no command whatever the disk has missed
   */
  public synchronized SavedState load(Optional<SavedState> handedOver) {
    Path folder = Objects.requireNonNull(file.getParent());
    // In such a folder, the last run may have been unable even to rename the file.
    boolean readOnly = Files.exists(folder) && !Files.isWritable(folder);
    boolean renamed = !Files.exists(file) && Files.exists(outdated);
    SavedState saved = read(renamed ? outdated : file);
    behind = readOnly || renamed;
    if (handedOver.isPresent() || !behind) {
      return handedOver.orElse(saved);
    }
    if (readOnly) {
      fail("cannot write in %s, so %s".formatted(folder, ONLY_AGES));
    } else {
      problems.report(Problem.of("%s was not kept up to date, so %s".formatted(file, ONLY_AGES)));
    }
    return saved.withoutCommands();
  }

  /** Tells whether it needs a write though nothing has changed. */
  synchronized boolean isBehind() {
    return behind;
  }

  /** Writes the state unless the disk already has it, and tells whether the disk is well. */
  synchronized boolean save(Supplier<SavedState> state) {
    String text = format().write(state.get());
    boolean current = text.equals(onDisk) && Files.notExists(outdated);
    try {
      if (behind || !current) {
        AtomicFiles.write(file, text.getBytes(UTF_8));
        Files.deleteIfExists(outdated);
      }
      onDisk = text;
      behind = false;
      failing = false;
      health.clear(this);
    } catch (IOException e) {
      String outcome =
          current || overwrite(text)
              ? "So far the old file could be kept up to date in its place"
              : "The displays go on, but a restart will lose their content";
      fail("cannot save %s: %s. %s".formatted(file, Words.cause(e), outcome));
    }
    return !failing;
  }

  private SavedState read(Path source) {
    if (!Files.exists(source)) {
      return SavedState.NOTHING;
    }
    try (InputStream in = Files.newInputStream(source)) {
      String text =
          TextFiles.utf8(in.readNBytes(MAX_BYTES))
              .orElseThrow(() -> new RefusedException("it is not text"));
      SavedState saved = format().read(text);
      onDisk = text;
      return saved;
    } catch (IOException | RefusedException e) {
      setAside(source, Words.cause(e));
      return SavedState.NOTHING;
    }
  }

  // A full disk still lets a file be renamed, and its own blocks be written again.
  private boolean overwrite(String text) {
    try {
      if (Files.exists(file) || Files.notExists(outdated)) {
        Files.move(file, outdated, ATOMIC_MOVE);
      }
      try (RandomAccessFile old = new RandomAccessFile(outdated.toFile(), "rw")) {
        byte[] content = text.getBytes(UTF_8);
        // Spaces first, so that the ages stay readable if the file cannot grow.
        old.seek(old.length());
        old.write(spaces(content.length - old.length()));
        old.seek(0);
        old.write(content);
        old.write(spaces(old.length() - content.length));
        old.getFD().sync();
      }
      Files.move(outdated, file, ATOMIC_MOVE);
      onDisk = text;
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static byte[] spaces(long count) {
    return " ".repeat((int) Math.max(0, count)).getBytes(UTF_8);
  }

  private void fail(String message) {
    health.raise(this, HealthProblem.of(ProblemKind.DISK, FailureMode.FAILED, message));
    if (!failing) {
      problems.report(Problem.of(message));
    }
    behind = true;
    failing = true;
  }

  private void setAside(Path source, String cause) {
    Path aside = Path.of(file + ".damaged");
    for (int number = 2; Files.exists(aside); number++) {
      aside = Path.of(file + ".damaged-" + number);
    }
    String outcome =
        source.toFile().renameTo(aside.toFile())
            ? "It is set aside as " + aside.getFileName()
            : "It cannot be set aside";
    problems.report(
        Problem.of(
            "%s is damaged or unreadable: %s. %s, and the displays start empty"
                .formatted(source, cause, outcome)));
  }

  private StateFormat format() {
    return StateFormat.onDisk(time.now());
  }
}
