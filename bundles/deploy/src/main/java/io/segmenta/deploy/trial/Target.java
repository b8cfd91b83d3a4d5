package io.segmenta.deploy.trial;

import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.store.Jar;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;

/** The running gateway, as a trial acts on it and sees it. */
public interface Target {
  /** A jar that cannot run. */
  record Refusal(Jar jar, Failure failure) {}

  /** Runs these jars and no others. After a refusal, call again without that jar. */
  Optional<Refusal> run(Collection<Jar> jars);

  /** Finds a jar whose components have failed since it started. */
  Optional<Refusal> review();

  /** Applies the linked release's other files, and returns why they cannot run. */
  Optional<Failure> applyRelease();

  /** Returns the settings of each display by its id, unless no bundle can tell. */
  Optional<Map<String, Map<String, Object>>> displays();

  Snapshot snapshot();

  /** Reports that these jars have started, and have broken nothing so far. */
  void deployed(Collection<Jar> jars);

  /** Returns the monotonic clock's nanoseconds. */
  long now();

  /**
   * Waits one {@link Timing#STEP}.
   *
   * @throws java.util.concurrent.CancellationException if the gateway is stopping
   */
  void pause();
}
