package io.segmenta.core.state;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.input.RefusedException;
import io.segmenta.core.files.DamagedFiles;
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
 * The state on disk. It is replaced whole, so that a power cut leaves the old one or the new. A
 * spare file reserves room for it on a disk that fills up. If a change cannot be saved, the file is
 * renamed as outdated, and the next start trusts only the ages of its readings.
 */
public final class StateFile {
  private static final int MAX_BYTES = 8 * 1024 * 1024;
  private static final int ROOM_TO_GROW = 64 * 1024;
  private static final String NO_COMMANDS =
      "no commands are restored, and retained commands count as new";

  private final Path file;
  private final Path outdated;
  private final Path spare;
  private final Time time;
  private final Problems problems;
  private final ProblemList health;
  private String onDisk;
  private boolean behind;
  private boolean failing;

  public StateFile(Path file, Time time, Problems problems, ProblemList health) {
    this.file = file.toAbsolutePath();
    outdated = Path.of(this.file + ".outdated");
    spare = Path.of(this.file + ".spare");
    this.time = time;
    this.problems = problems;
    this.health = health;
    onDisk = format().write(SavedState.NOTHING);
  }

  /**
   * Returns what was handed over, or else what can be trusted of the file.
   *
   * @param handedOver what the last core left, which is complete even if the file is not
   */
  public synchronized SavedState load(Optional<SavedState> handedOver) {
    Path folder = Objects.requireNonNull(file.getParent());
    // In such a folder, the last run may have been unable even to rename the file.
    boolean readOnly = Files.exists(folder) && !Files.isWritable(folder);
    boolean renamed = !Files.exists(file) && Files.exists(outdated);
    behind = readOnly || renamed;
    SavedState saved = read(renamed ? outdated : file);
    if (handedOver.isPresent() || !(readOnly || renamed)) {
      return handedOver.orElse(saved);
    }
    if (readOnly) {
      fail("cannot write in %s, so %s".formatted(folder, NO_COMMANDS));
    } else {
      problems.report(Problem.of("%s was not kept up to date, so %s".formatted(file, NO_COMMANDS)));
    }
    return saved.asOutdated();
  }

  /** Tells whether the file must be written even if the state has not changed. */
  synchronized boolean isBehind() {
    return behind;
  }

  /** Writes the state unless the disk has it. Returns false if it failed or was done in place. */
  synchronized boolean save(Supplier<SavedState> state) {
    String text = format().write(state.get());
    boolean current = text.equals(onDisk) && Files.notExists(outdated);
    try {
      if (behind || !current) {
        AtomicFiles.write(file, text.getBytes(UTF_8));
        Files.deleteIfExists(outdated);
      }
      reserveRoom();
      onDisk = text;
      behind = false;
      failing = false;
      health.clear(this);
    } catch (IOException e) {
      String outcome =
          current || overwrite(text)
              ? "Nothing is lost so far, because the file could be overwritten in place"
              : "The displays keep working, but a restart will lose their content";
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
      if (text.isBlank() && source.equals(outdated)) {
        // The disk was full before the first save.
        return SavedState.NOTHING;
      }
      SavedState saved = format().read(text);
      onDisk = text;
      return saved;
    } catch (IOException | RefusedException e) {
      setAside(source, Words.cause(e));
      // With no file, the start after a power cut would take every retained reading as fresh.
      behind = true;
      return SavedState.NOTHING.asOutdated();
    }
  }

  // A full disk still lets a file be renamed, and its blocks be overwritten.
  private boolean overwrite(String text) {
    try {
      if (Files.exists(file)) {
        Files.move(file, outdated, ATOMIC_MOVE);
      }
      Path largest = spare.toFile().length() > outdated.toFile().length() ? spare : outdated;
      writeInPlace(largest, text.getBytes(UTF_8), 0);
      Files.move(largest, file, ATOMIC_MOVE);
      if (Files.exists(outdated)) {
        // Deleting it would free room for just one save, and so make the problem come and go.
        Files.move(outdated, spare, ATOMIC_MOVE);
      }
      onDisk = text;
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  // It reserves twice the room, so that a state which grows slowly seldom causes a write here.
  private void reserveRoom() {
    long size = file.toFile().length();
    if (size > 0 && spare.toFile().length() < size + ROOM_TO_GROW) {
      try {
        writeInPlace(spare, new byte[0], size + 2 * ROOM_TO_GROW);
      } catch (IOException e) {
        // The state itself is saved, and the next save retries this.
      }
    }
  }

  /** Pads the content with spaces. To spare the card, it leaves existing padding alone. */
  private static void writeInPlace(Path target, byte[] content, long minLength) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(target.toFile(), "rw")) {
      int oldLength = Files.readString(target, ISO_8859_1).stripTrailing().length();
      // It grows first, so that the old content stays readable if there is no room.
      out.seek(out.length());
      out.write(spaces(Math.max(content.length, minLength) - out.length()));
      out.seek(0);
      out.write(content);
      out.write(spaces(oldLength - content.length));
      out.getFD().sync();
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
    String outcome = DamagedFiles.setAside(source, file);
    problems.report(
        Problem.of(
            "%s is damaged or unreadable: %s. %s, and the displays start empty"
                .formatted(source, cause, outcome)));
  }

  private StateFormat format() {
    return StateFormat.onDisk(time.now());
  }
}
