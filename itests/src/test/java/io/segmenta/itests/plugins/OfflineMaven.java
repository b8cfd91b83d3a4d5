package io.segmenta.itests.plugins;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;

/**
 * The {@code mvn} of a machine that has never seen Segmenta. Each run starts with none of it in the
 * cache. In place of Maven Central it reads the user's cache, which this build has just filled,
 * through links that leave {@code io/segmenta} out.
 */
record OfflineMaven(Path command) {
  private static final String SETTINGS =
      """
      <settings>
        <mirrors>
          <mirror><id>others</id><mirrorOf>*,!segmenta-sdk</mirrorOf><url>%1$s</url></mirror>
        </mirrors>
        <profiles>
          <profile>
            <id>a-cache-may-lack-checksums</id>
            <activation><activeByDefault>true</activeByDefault></activation>
            <repositories><repository>%2$s</repository></repositories>
            <pluginRepositories><pluginRepository>%2$s</pluginRepository></pluginRepositories>
          </profile>
        </profiles>
      </settings>
      """;
  private static final String CENTRAL =
      "<id>central</id><url>%s</url><releases><checksumPolicy>ignore</checksumPolicy></releases>";
  private static final String SCRIPT =
      """
      #!/bin/sh
      here=$(dirname "$(readlink -f "$0")")
      export PATH=/usr/bin:/bin MAVEN_OPTS='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'
      rm -rf "$here/cache/io/segmenta"
      exec "$here/home/bin/mvn" --batch-mode --no-transfer-progress -Dmaven.repo.local="$here/cache" \\
        --settings "$here/settings.xml" --global-settings "$here/settings.xml" "$@"
      """;

  static OfflineMaven in(Path folder) throws IOException {
    Path usersCache = Path.of(System.getProperty("localRepository"));
    Path central = folder.resolve("central");
    linkAllBut("io", usersCache, central);
    linkAllBut("segmenta", usersCache.resolve("io"), central.resolve("io"));
    Files.createSymbolicLink(folder.resolve("home"), Path.of(System.getProperty("maven.home")));
    String url = central.toUri().toString().replace("&", "%26");
    Files.writeString(
        folder.resolve("settings.xml"), SETTINGS.formatted(url, CENTRAL.formatted(url)));
    Path command = Files.writeString(folder.resolve("mvn"), SCRIPT);
    Files.setPosixFilePermissions(command, PosixFilePermissions.fromString("rwx------"));
    return new OfflineMaven(command);
  }

  /** JUnit would warn of each link, as it clears the folder. */
  void removeLinks() throws IOException {
    try (Stream<Path> files = Files.walk(command.getParent(), 3)) {
      for (Path link : files.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  private static void linkAllBut(String name, Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(path -> !path.endsWith(name)).toList()) {
        Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
      }
    }
  }
}
