package io.segmenta.core.plugin;

import io.segmenta.api.display.Plugin;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.support.text.Words;

/** A plug-in is missing or misbehaves. It holds none of its objects, so it pins no class loader. */
public final class PluginException extends Exception {
  private final transient HealthProblem problem;

  private PluginException(HealthProblem problem) {
    super(problem.message(), null, false, false);
    this.problem = problem;
  }

  public static PluginException missing(String sentence) {
    return of(FailureMode.MISSING, sentence);
  }

  public static PluginException threw(Throwable thrown) {
    return of(FailureMode.THREW, "threw " + Words.cause(thrown));
  }

  public static PluginException hangs() {
    return of(FailureMode.HANGS, "hangs");
  }

  static PluginException failed(String whatItDid) {
    return of(FailureMode.FAILED, whatItDid);
  }

  /**
   * Returns the same with its culprit, as a whole sentence.
   *
   * @param role such as {@code driver}
   */
  public PluginException by(String role, PluginOrigin culprit) {
    return by("the " + role + " " + culprit, culprit.plugin());
  }

  PluginException by(String subject, Plugin culprit) {
    return new PluginException(problem.blaming(culprit).withMessage(subject + " " + whatItDid()));
  }

  public HealthProblem problem() {
    return problem;
  }

  public String whatItDid() {
    return problem.message();
  }

  /** Tells whether a call timed out, which a slow machine can explain. */
  public boolean isSlow() {
    return problem.mode() == FailureMode.HANGS;
  }

  private static PluginException of(FailureMode mode, String words) {
    return new PluginException(HealthProblem.of(ProblemKind.PLUGIN, mode, words));
  }
}
