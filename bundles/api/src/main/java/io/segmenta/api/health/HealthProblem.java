package io.segmenta.api.health;

import io.segmenta.api.display.Plugin;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something that is wrong until it is mended. Its message is for people, and the rest for programs.
 * It is immutable: each method that adds something returns a copy.
 */
public final class HealthProblem {
  private final ProblemKind kind;
  private final FailureMode mode;
  private final String message;
  private final Optional<String> display;
  private final Optional<Plugin> culprit;
  private final boolean outage;
  private final Optional<Instant> since;

  private HealthProblem(
      ProblemKind kind,
      FailureMode mode,
      String message,
      Optional<String> display,
      Optional<Plugin> culprit,
      boolean outage,
      Optional<Instant> since) {
    this.kind = Objects.requireNonNull(kind);
    this.mode = Objects.requireNonNull(mode);
    this.message = Objects.requireNonNull(message);
    this.display = display;
    this.culprit = culprit;
    this.outage = outage;
    this.since = since;
  }

  /** Returns a problem of no one display, with no bundle to blame. */
  public static HealthProblem of(ProblemKind kind, FailureMode mode, String message) {
    return new HealthProblem(
        kind, mode, message, Optional.empty(), Optional.empty(), false, Optional.empty());
  }

  /** Returns a copy that concerns one display. */
  public HealthProblem onDisplay(String id) {
    return new HealthProblem(kind, mode, message, Optional.of(id), culprit, outage, since);
  }

  /** Returns a copy that names the bundle which is to blame. */
  public HealthProblem blaming(Plugin bundle) {
    return new HealthProblem(kind, mode, message, display, Optional.of(bundle), outage, since);
  }

  /** Returns a copy that is an {@linkplain #isOutage() outage}. */
  public HealthProblem asOutage() {
    return new HealthProblem(kind, mode, message, display, culprit, true, since);
  }

  /** Returns a copy with another message. */
  public HealthProblem withMessage(String text) {
    return new HealthProblem(kind, mode, text, display, culprit, outage, since);
  }

  HealthProblem startedAt(Instant start) {
    return new HealthProblem(kind, mode, message, display, culprit, outage, Optional.of(start));
  }

  /** Returns which part of the gateway has the problem. */
  public ProblemKind kind() {
    return kind;
  }

  /** Returns the way in which that part fails. */
  public FailureMode mode() {
    return mode;
  }

  /** Returns the cause in a user's words, which may change in any version. */
  public String message() {
    return message;
  }

  /** Returns the id of the display that it concerns, if just one. */
  public Optional<String> display() {
    return display;
  }

  /** Returns the bundle that is to blame, where that is certain. */
  public Optional<Plugin> culprit() {
    return culprit;
  }

  /**
   * Tells whether it stops part of the gateway's work: its display is offline, the broker is not
   * connected, or the configuration files are not what runs.
   */
  public boolean isOutage() {
    return outage;
  }

  /** Returns when it began, which a {@link ProblemList} fills in. */
  public Optional<Instant> since() {
    return since;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HealthProblem that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "HealthProblem" + parts();
  }

  private List<Object> parts() {
    return List.of(kind, mode, message, display, culprit, outage, since);
  }
}
