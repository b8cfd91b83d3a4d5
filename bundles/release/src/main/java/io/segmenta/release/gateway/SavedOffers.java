package io.segmenta.release.gateway;

import io.segmenta.api.input.RefusedException;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.release.format.Offer;
import io.segmenta.support.files.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The offers that brought the stored releases, by their digests. The broker retains only the
 * group's, so a pilot needs its own to fetch a damaged release again.
 */
record SavedOffers(Path folder) {
  /** Saves one, and deletes those whose releases have left the disk. */
  void save(Offer offer, Ledger ledger) throws IOException {
    List<Path> needed =
        ledger.all().stream()
            .filter(it -> it.needsFiles() || ledger.isLastAccepted(it))
            .flatMap(it -> it.release().stream())
            .map(it -> folder.resolve(it.digest()))
            .toList();
    DownloadFolder.deleteAllBut(Files.createDirectories(folder), needed);
    AtomicFiles.write(folder.resolve(offer.signed().digest()), offer.toBytes());
  }

  Optional<Offer> find(String digest) {
    try {
      return Optional.of(Offer.parse(Files.readAllBytes(folder.resolve(digest))));
    } catch (IOException | RefusedException missingOrDamaged) {
      return Optional.empty();
    }
  }
}
