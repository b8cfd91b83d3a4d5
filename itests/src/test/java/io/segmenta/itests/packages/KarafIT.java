package io.segmenta.itests.packages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.manual.Block;
import io.segmenta.itests.manual.Example;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.OutsideTool;
import io.segmenta.testbed.TestClient;
import io.segmenta.testbed.Trace;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real Karaf, offline and with no port open, boots the features. */
class KarafIT {
  private static final Path FEATURES =
      Distribution.checkout().resolve("features/target/features.xml");
  private static final Pattern BUNDLE = Pattern.compile("<bundle>mvn:(.+)/(.+)/(.+)</bundle>");

  @TempDir Path folder;

  @Test
  void aMessageReachesTheEmulatedChip(@Example("^segmenta.home=") Block properties)
      throws IOException {
    OutsideTool.require(
        Runtime.version().feature() < 24, "Karaf 4.4 does not start on Java 24 or later");
    Path karaf = unpack(properties.text());
    try (Mosquitto broker = Mosquitto.start(Files.createDirectory(folder.resolve("broker")))) {
      Files.writeString(
          karaf.resolve("etc/segmenta.yaml"),
          """
          version: 1
          mqtt: {url: "%s", base-topic: karaf}
          trace: data/bus.trace
          displays:
            meter: {chip: bu91796, bus: "sim:meter", panel: oso-featherwing}
          """
              .formatted(broker.url()));
      TestClient client = broker.client("karaf/#");
      ProcessBuilder command = new ProcessBuilder(karaf.resolve("bin/karaf").toString(), "daemon");
      command.environment().put("JAVA_HOME", System.getProperty("java.home"));
      command.environment().put("EXTRA_JAVA_OPTS", "-XX:TieredStopAtLevel=1");

      Running server = Running.start(command);
      try (server) {
        await()
            .atMost(Running.PATIENCE)
            .failFast(() -> assertThat(log(karaf)).doesNotContain("| ERROR |"))
            .untilAsserted(
                () ->
                    assertThat(client.latest("karaf/status"))
                        .as(() -> log(karaf))
                        .contains("online"));
        client.publish("karaf/meter/text/set", "123.45");
        client.awaitLatest("karaf/meter/availability", "online");
        new FeatherWing(Trace.of(karaf.resolve("data/bus.trace")), "sim-meter")
            .awaitPicture(FeatherWing.DECIMAL);
        assertThat(log(karaf)).doesNotContain("| ERROR |");
      }
    }
  }

  private Path unpack(String systemProperties) throws IOException {
    Path karaf = Files.createDirectory(folder.resolve("karaf"));
    Running.run(
            "tar", "-xzf", "target/karaf.tar.gz", "--strip-components=1", "-C", karaf.toString())
        .succeeded();
    Running.run("cp", "-r", "target/karaf-system/.", karaf + "/system").succeeded();
    for (MatchResult bundle : BUNDLE.matcher(Files.readString(FEATURES)).results().toList()) {
      String artifact = bundle.group(2);
      Path place =
          karaf.resolve(
              Path.of("system", bundle.group(1).replace('.', '/'), artifact, bundle.group(3)));
      Files.copy(
          Distribution.assembled().bundle(artifact),
          Files.createDirectories(place).resolve(artifact + "-" + bundle.group(3) + ".jar"),
          StandardCopyOption.REPLACE_EXISTING);
    }
    dropConditionalBundles(karaf);
    edit(
        karaf.resolve("etc/org.apache.karaf.features.cfg"),
        settings -> {
          settings.merge("featuresRepositories", "," + FEATURES.toUri(), (a, b) -> a + "" + b);
          settings.put("featuresBoot", "framework, segmenta, segmenta-web");
        });
    edit(
        karaf.resolve("etc/org.ops4j.pax.url.mvn.cfg"),
        settings -> {
          settings.put("org.ops4j.pax.url.mvn.offline", "true");
          settings.put("org.ops4j.pax.url.mvn.repositories", folder.toUri() + "@id=none");
          settings.put("org.ops4j.pax.url.mvn.localRepository", folder + "/repository");
        });
    edit(
        karaf.resolve("etc/custom.properties"),
        settings -> settings.put("karaf.shutdown.port", "-1"));
    Files.writeString(
        karaf.resolve("etc/system.properties"), "\n" + systemProperties, StandardOpenOption.APPEND);
    return karaf;
  }

  // Karaf would download the add-ons of scr for JMX and the consoles, although none is installed.
  private static void dropConditionalBundles(Path karaf) throws IOException {
    try (Stream<Path> files =
        Files.walk(karaf.resolve("system/org/apache/karaf/features/standard"))) {
      Path file =
          files.filter(path -> path.toString().endsWith("features.xml")).findAny().orElseThrow();
      String addOns = "(?s)(<feature name=\"scr\".*?)<conditional>.*?(<capability>)";
      Files.writeString(file, Files.readString(file).replaceFirst(addOns, "$1$2"));
    }
  }

  private static void edit(Path file, Consumer<Properties> change) throws IOException {
    Properties settings = new Properties();
    settings.load(new StringReader(Files.readString(file)));
    change.accept(settings);
    try (Writer out = Files.newBufferedWriter(file)) {
      settings.store(out, null);
    }
  }

  private static String log(Path karaf) {
    try {
      return Files.readString(karaf.resolve("data/log/karaf.log"));
    } catch (IOException e) {
      return "Karaf has no log yet";
    }
  }
}
