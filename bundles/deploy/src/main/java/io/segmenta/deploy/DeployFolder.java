package io.segmenta.deploy;

import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.install.BundleOrigin;
import io.segmenta.deploy.ledger.Change;
import io.segmenta.deploy.store.Jar;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Tells the installer which jars have arrived whole, and which have gone. */
final class DeployFolder {
  /**
   * A broken jar may be half copied, so it is reported only once it has not changed for this long.
   */
  static final Duration COPY_TIMEOUT = Duration.ofMillis(1_500);

  private final Path path;
  private final JarInstaller installer;
  private final FaultReporter faults;
  private final Map<String, FileStamp> seen = new HashMap<>();
  private final Map<String, BrokenJar> broken = new HashMap<>();
  private boolean scanned;

  private record BrokenJar(String cause, long sinceNanos) {}

  DeployFolder(Path path, JarInstaller installer, FaultReporter faults) {
    this.path = path;
    this.installer = installer;
    this.faults = faults;
  }

  Path path() {
    return path;
  }

  /** Tells whether there is nothing to do until the folder changes. */
  boolean isSettled() {
    return broken.isEmpty();
  }

  void scan() {
    Map<String, FileStamp> present;
    try {
      present = list();
      faults.clear(path);
    } catch (IOException e) {
      report("", "cannot be read: " + Words.cause(e));
      broken.clear();
      present = new TreeMap<>(seen);
    }
    Set<String> gone = new HashSet<>(seen.keySet());
    gone.removeAll(present.keySet());
    seen.keySet().removeAll(gone);
    broken.keySet().removeAll(gone);
    gone.forEach(file -> faults.clear(path.resolve(file)));

    List<Jar> arrived = new ArrayList<>();
    for (Map.Entry<String, FileStamp> file : present.entrySet()) {
      if (!file.getValue().equals(seen.put(file.getKey(), file.getValue()))) {
        read(file.getKey(), file.getValue(), arrived);
      }
    }
    if (!scanned || !arrived.isEmpty() || !gone.isEmpty()) {
      scanned = true;
      installer.deploy(arrived, present.keySet());
    }
    reportBrokenJars();
  }

  private void read(String file, FileStamp stamp, List<Jar> arrived) {
    try {
      Jar jar = Jar.read(path.resolve(file), file, BundleOrigin.DEPLOY);
      // If it has changed meanwhile, another scan follows.
      if (FileStamp.of(jar.path()).equals(Optional.of(stamp))) {
        arrived.add(jar);
      }
      broken.remove(file);
      faults.clear(path.resolve(file));
    } catch (IOException e) {
      broken.put(file, new BrokenJar(Words.cause(e), System.nanoTime()));
    }
  }

  private void reportBrokenJars() {
    for (Map.Entry<String, BrokenJar> jar : Map.copyOf(broken).entrySet()) {
      if (System.nanoTime() - jar.getValue().sinceNanos() >= COPY_TIMEOUT.toNanos()) {
        report(jar.getKey(), jar.getValue().cause());
        broken.remove(jar.getKey());
      }
    }
  }

  private void report(String file, String cause) {
    String message = Words.oneLine(Change.placeOf(file) + ": " + cause);
    faults.set(
        path.resolve(file),
        List.of(HealthProblem.of(ProblemKind.PLUGIN, FailureMode.REFUSED, message)));
  }

  private Map<String, FileStamp> list() throws IOException {
    Map<String, FileStamp> jars = new TreeMap<>();
    if (!Files.isDirectory(path)) {
      return jars;
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        if (Jar.isJar(name)) {
          FileStamp.of(file).ifPresent(stamp -> jars.put(name, stamp));
        }
      }
    }
    return jars;
  }
}
