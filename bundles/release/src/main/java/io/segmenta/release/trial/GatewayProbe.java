package io.segmenta.release.trial;

import io.segmenta.api.install.InstallFailure;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a trial sees of the gateway, whose bundles may be coming and going meanwhile. */
public interface GatewayProbe {
  /** Returns the ids of the displays that are online. */
  Set<String> workingDisplays();

  /** Returns what is wrong with any of these displays, or with the way for the next release. */
  Optional<InstallFailure> trouble(Set<String> displays);

  /** Applies the configuration and the panels now, and returns their faults. */
  List<String> reload();

  /** Lets time pass. */
  void pause(Duration time) throws InterruptedException;
}
