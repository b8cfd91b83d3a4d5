package io.segmenta.deploy;

import io.segmenta.api.install.BundleOrigin;
import io.segmenta.api.install.Installer;
import io.segmenta.deploy.TrackRecord.Standing;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What outlasts the process: the history, the copies of jars, and the release's folder. */
final class DeployStore {
  private final Path release;
  private final DeployHistory history;
  private final JarCopies copies;
  private final boolean readOnly;

  /**
   * Opens a home's archive.
   *
   * @param spare where copies go if the home cannot take them
   * @param readOnly for a command-line tool, beside which a gateway may be running
   */
  DeployStore(Path home, Optional<Path> spare, boolean readOnly) {
    Path folder = home.resolve("data/deployed");
    this.readOnly = readOnly;
    release = home.resolve(Installer.RELEASE_BUNDLES);
    history = new DeployHistory(folder.resolve("history.properties"));
    copies = new JarCopies(Stream.concat(Stream.of(folder), spare.stream()).toList());
    if (!readOnly) {
      history.countDeath();
    }
  }

  /** Reads the jars of a release. The exception names the one that is no bundle. */
  static List<Jar> readRelease(List<Path> paths) throws IOException {
    List<Jar> jars = new ArrayList<>();
    for (Path path : paths) {
      String file = Words.oneLine(path.getFileName().toString());
      try {
        jars.add(Jar.read(path, file, BundleOrigin.RELEASE));
      } catch (IOException e) {
        throw new IOException(file + ": " + Words.cause(e), e);
      }
    }
    return jars;
  }

  /** Returns the release that the gateway starts with, which has passed its trial. */
  Optional<Candidate> release() throws IOException {
    if (!Files.isDirectory(release)) {
      return Optional.empty();
    }
    try (Stream<Path> files = Files.list(release.toRealPath())) {
      List<Jar> jars =
          readRelease(
              files
                  .filter(it -> DeployFolder.isJar(it.getFileName().toString()))
                  .sorted()
                  .toList());
      TrackRecord record = recordOf(JarSlots.RELEASE, jars);
      record.standing = record.standing == Standing.NEW ? Standing.PASSED : record.standing;
      return Optional.of(new Candidate(JarSlots.RELEASE, jars, record));
    }
  }

  /** Returns the candidates of a file at the start: its content if it is whole, then a fallback. */
  List<Candidate> candidates(String file, Optional<Jar> content) {
    String place = JarSlots.placeOf(file);
    List<Candidate> candidates = new ArrayList<>();
    content
        .map(jar -> List.of(keep(jar)))
        .ifPresent(jars -> candidates.add(new Candidate(place, jars, recordOf(place, jars))));
    List<DeployHistory.Entry> former = history.of(place);
    former.stream()
        .filter(entry -> content.filter(jar -> jar.identity().equals(entry.id())).isEmpty())
        // The first may never have run. The second was running when the first came.
        .filter(entry -> entry.record().standing != Standing.NEW || former.indexOf(entry) > 0)
        .filter(entry -> entry.record().verdict(/* released= */ false).isEmpty())
        .flatMap(
            entry ->
                copies.find(file, entry.id()).stream()
                    .map(jar -> new Candidate(place, List.of(jar), entry.record())))
        .findFirst()
        .ifPresent(candidates::add);
    return candidates;
  }

  /** Returns a jar whose content no longer depends on its file, if that can be had. */
  Jar keep(Jar jar) {
    return readOnly || jar.origin() == BundleOrigin.RELEASE ? jar : copies.keep(jar);
  }

  void write(List<List<Candidate>> places) {
    if (!readOnly) {
      history.write(places);
    }
  }

  void tidy(Set<Path> needed) {
    if (!readOnly) {
      copies.retain(needed);
    }
  }

  /** Notes that this run ends. Any thread may call it. */
  void close(boolean onPurpose) {
    if (!readOnly) {
      history.close(onPurpose);
    }
  }

  private TrackRecord recordOf(String place, List<Jar> jars) {
    String id = Candidate.idOf(jars);
    return history.of(place).stream()
        .filter(entry -> entry.id().equals(id))
        .map(DeployHistory.Entry::record)
        .findFirst()
        .orElseGet(TrackRecord::new);
  }
}
