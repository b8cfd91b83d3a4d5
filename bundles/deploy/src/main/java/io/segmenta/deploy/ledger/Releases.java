package io.segmenta.deploy.ledger;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** The service that takes releases for their trial. An {@code InstallListener} hears the result. */
public interface Releases {
  /** The folder, relative to the home, that holds all releases. It exists once one has come. */
  String FOLDER = "data/releases";

  /** Returns the ledger, without waiting. */
  Ledger ledger();

  /**
   * Copies a release's files, and returns while it waits for its trial. No other may be on trial.
   *
   * @param files by their paths in the release's folder. All are tried and rolled back as one.
   * @param canReceive tells whether a further release could come. A release that breaks this is
   *     rolled back.
   * @throws IOException if they cannot be stored; nothing has changed then
   */
  void submit(Release release, Map<String, Path> files, BooleanSupplier canReceive)
      throws IOException;
}
