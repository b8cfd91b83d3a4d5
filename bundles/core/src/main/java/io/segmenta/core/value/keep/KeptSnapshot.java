package io.segmenta.core.value.keep;

import java.util.List;

/** All kept values at one moment, for the disk, the next core or a preview. */
public final class KeptSnapshot {
  public static final KeptSnapshot EMPTY =
      new KeptSnapshot(List.of(), Keeper.Restart.PROCESS, true);

  /** One kept value, with the fingerprint of the keys on which its number depends. */
  record Entry(String name, String fingerprint, KeeperState saved) {}

  final List<Entry> entries;
  final Keeper.Restart restart;

  /** False for a file that was not written at a stop, and so may lack the last readings. */
  final boolean complete;

  KeptSnapshot(List<Entry> entries, Keeper.Restart restart, boolean complete) {
    this.entries = entries;
    this.restart = restart;
    this.complete = complete;
  }
}
