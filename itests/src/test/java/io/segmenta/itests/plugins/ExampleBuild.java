package io.segmenta.itests.plugins;

import io.segmenta.api.driver.Driver;
import io.segmenta.driver.kit.DriverConformance;
import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Running;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Builds copies of the examples with Maven, outside the checkout. Its repository starts with the
 * API and the driver kit of this build, and nothing else of ours is named in the examples' poms.
 * Plugins come from the local repository, where this build has just put the same versions.
 */
final class ExampleBuild {
  private static final Path CHECKOUT = Distribution.checkout();

  private final Path folder;

  private ExampleBuild(Path folder) {
    this.folder = folder;
  }

  static ExampleBuild in(Path folder) throws IOException, URISyntaxException {
    ExampleBuild build = new ExampleBuild(folder);
    build.copyExamples();
    build.install("segmenta", "pom", CHECKOUT.resolve("pom.xml"));
    build.install("bundles", "pom", CHECKOUT.resolve("bundles/pom.xml"));
    build.installModule("api", Driver.class);
    build.installModule("testing/driver-kit", DriverConformance.class);
    build.runMaven();
    return build;
  }

  Path folder() {
    return folder;
  }

  byte[] file(String path) throws IOException {
    return Files.readAllBytes(folder.resolve(path));
  }

  private void copyExamples() throws IOException {
    Path examples = CHECKOUT.resolve("examples");
    try (Stream<Path> files = Files.walk(examples)) {
      for (Path file : files.filter(Files::isRegularFile).map(examples::relativize).toList()) {
        if (!file.toString().matches("([^/]+/)?target/.*")) {
          copy(examples.resolve(file), folder.resolve(file));
        }
      }
    }
  }

  private void installModule(String path, Class<?> member) throws IOException, URISyntaxException {
    String module = Path.of(path).getFileName().toString();
    install(module, "pom", CHECKOUT.resolve("bundles/" + path + "/pom.xml"));
    install(
        module, "jar", Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI()));
  }

  private void install(String artifact, String type, Path file) throws IOException {
    String path = "repository/io/segmenta/%1$s/%2$s/%1$s-%2$s.%3$s";
    copy(
        file,
        folder.resolve(path.formatted(artifact, System.getProperty("segmenta.version"), type)));
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    Files.copy(from, to);
  }

  private void runMaven() throws IOException {
    // One Maven for both is quicker. Neither example knows of this pom.
    Files.writeString(
        folder.resolve("pom.xml"),
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>org.example</groupId><artifactId>both</artifactId><version>1</version>
          <packaging>pom</packaging>
          <modules><module>driver</module><module>display-user</module></modules>
        </project>
        """);
    Files.writeString(
        folder.resolve("settings.xml"),
        """
        <settings>
          <mirrors><mirror><id>local</id><mirrorOf>*</mirrorOf><url>%s</url></mirror></mirrors>
        </settings>
        """
            .formatted(
                Path.of(System.getProperty("localRepository"))
                    .toUri()
                    .toString()
                    .replace("&", "%26")));
    ProcessBuilder maven =
        new ProcessBuilder(
            Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
            "--batch-mode",
            "--quiet",
            "--settings=settings.xml",
            "--global-settings=settings.xml",
            "-Dmaven.repo.local=" + folder.resolve("repository"),
            "package");
    maven.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    maven.environment().put("JAVA_HOME", System.getProperty("java.home"));
    maven.environment().remove("MAVEN_ARGS");
    Running.start(maven.directory(folder.toFile())).finish("").succeeded();
  }
}
