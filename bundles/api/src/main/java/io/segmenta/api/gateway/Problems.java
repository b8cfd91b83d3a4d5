package io.segmenta.api.gateway;

import java.time.Duration;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that logs problems and hands them to every {@link ProblemListener}.
 *
 * <p>It is for single events, such as a refused message. For something that stays wrong until it is
 * mended, and should count in the gateway's health, use a {@link
 * io.segmenta.api.health.ProblemList}.
 */
@ProviderType
public interface Problems {
  /** Reports one. After a burst of 20, five a second pass for each display and for the gateway. */
  void report(Problem problem);

  /** Returns the latest that passed, oldest first. */
  List<Problem> recent();

  /** Returns those of the latest that have not been mended, oldest first. */
  default List<Report> reports() {
    return recent().stream().map(problem -> new Report(problem, Duration.ZERO)).toList();
  }

  /** Says that a problem is over, which takes all that equal it out of {@link #reports()}. */
  default void mended(Problem problem) {}
}
