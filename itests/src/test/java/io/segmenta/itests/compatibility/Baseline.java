package io.segmenta.itests.compatibility;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What {@code itests/baseline/record} has kept of one release. */
record Baseline(String commit) {
  private static final Path FOLDER = Distribution.checkout().resolve("itests/baseline");

  static List<Baseline> all() throws IOException {
    try (Stream<Path> entries = Files.list(FOLDER)) {
      return entries
          .filter(Files::isDirectory)
          .map(release -> new Baseline(release.getFileName().toString()))
          .toList();
    }
  }

  Path file(String path) {
    return FOLDER.resolve(commit).resolve(path);
  }

  /** Gives a broker the retained messages that the release's broker held. */
  void retainOn(TestClient client) throws IOException {
    for (String line : Files.readAllLines(file("retained.txt"))) {
      String[] message = line.split(" ", 2);
      client.retain(message[0], message[1]);
    }
  }

  /** Copies the home, links included, and points it at another broker. */
  TestHome copyHome(Path copy, Mosquitto broker) throws IOException {
    Path home = file("home");
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(home.relativize(file)), LinkOption.NOFOLLOW_LINKS);
      }
    }
    for (String name : List.of("etc/segmenta.yaml", "data/last-good.json")) {
      Path file = copy.resolve(name);
      if (Files.exists(file)) {
        Files.writeString(
            file, Files.readString(file).replace("tcp://127.0.0.1:18830", broker.url()));
      }
    }
    return TestHome.in(copy);
  }
}
