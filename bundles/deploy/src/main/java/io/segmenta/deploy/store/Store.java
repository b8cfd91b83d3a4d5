package io.segmenta.deploy.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A home's stored changes.
 *
 * @param readOnly for a command-line tool, beside which a gateway may be running
 */
public record Store(
    LedgerFile ledger, JarCopies copies, ReleaseFolders releases, boolean readOnly) {
  /**
   * Reads the ledger, and changes nothing.
   *
   * @param spare where copies of jars go if the home cannot take them
   */
  public static Store open(Path home, Optional<Path> spare, boolean readOnly) {
    LedgerFile ledger = new LedgerFile(home, readOnly);
    List<Path> copies =
        Stream.concat(Stream.of(home.resolve("data/deployed")), spare.stream()).toList();
    return new Store(ledger, new JarCopies(copies), new ReleaseFolders(home, ledger), readOnly);
  }
}
