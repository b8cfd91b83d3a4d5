package io.segmenta.core.value.keep;

import java.util.List;

/** All kept values at one moment, for the disk, the next core or a preview. */
public final class KeptSnapshot {
  public static final KeptSnapshot EMPTY = new KeptSnapshot(List.of(), Keeper.Restart.PROCESS);

  /** One kept value, with the fingerprint of the keys on which its number depends. */
  record Entry(String name, String fingerprint, Saved saved) {}

  final List<Entry> entries;
  final Keeper.Restart restart;

  KeptSnapshot(List<Entry> entries, Keeper.Restart restart) {
    this.entries = entries;
    this.restart = restart;
  }
}
