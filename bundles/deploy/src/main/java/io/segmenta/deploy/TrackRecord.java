package io.segmenta.deploy;

import java.util.Optional;

/** How a candidate has done so far, which outlasts the process. */
final class TrackRecord {
  /** How far it is trusted. */
  enum Standing {
    /** It has not been seen to work. */
    NEW,
    /** What worked before it came has worked with it. */
    PASSED,
    /** It has done so for as long as a death would have counted against it. */
    PROVEN
  }

  /** One death may be a power cut, so it takes a second to set jars aside. */
  private static final int DEATHS = 2;

  /** Of a proven one, since a failing power supply is then the likelier cause. */
  private static final int PROVEN_DEATHS = 5;

  Standing standing = Standing.NEW;

  /** Whether it has been started so recently that it would be suspected of a death. */
  boolean onTrial;

  /** In a row. */
  int deaths;

  /**
   * Returns why it must not run, if the process has died too often with it.
   *
   * @param released whether it is a release, which was watched for a while before it was accepted
   */
  Optional<Unfit> verdict(boolean released) {
    boolean proven = released || standing == Standing.PROVEN;
    if (deaths < (proven ? PROVEN_DEATHS : DEATHS)) {
      return Optional.empty();
    }
    return Optional.of(
        new Unfit(
            proven ? Unfit.Kind.RESTARTS : Unfit.Kind.FAULTY,
            "the gateway died %d times in a row soon after starting it".formatted(deaths)));
  }
}
