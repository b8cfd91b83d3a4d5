package io.segmenta.release.tools;

import io.segmenta.release.format.InventoryContents;
import io.segmenta.release.format.InventoryReport;
import io.segmenta.release.format.Progress;
import java.util.Optional;

/**
 * One gateway as the broker shows it.
 *
 * @param name its base topic
 * @param answered whether it has published since we connected, and so is more than a retained
 *     message
 */
record FleetMember(
    String name,
    InventoryReport report,
    InventoryContents contents,
    boolean online,
    boolean answered) {
  boolean runs(String digest) {
    return report.digest().equals(digest);
  }

  /** Returns its download, trial or rollback of this release. */
  Optional<Progress> update(String digest) {
    return report.update().filter(it -> it.digest().equals(digest));
  }

  /** Returns its refusal of this release. */
  Optional<Progress> refusal(String digest) {
    return report.refused().filter(it -> it.digest().equals(digest));
  }
}
