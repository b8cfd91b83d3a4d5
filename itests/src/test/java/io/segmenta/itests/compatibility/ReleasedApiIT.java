package io.segmenta.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.DisplayListener;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.transport.Transport;
import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedApiIT {
  private static final Pattern EXPORT = Pattern.compile("([\\w.]+);version=\"(\\d+)\\.(\\d+)");

  private static final String CONFIGURATION =
      """
      version: 1
      mqtt: {url: "%s", base-topic: old}
      displays:
        pair: {chip: twobytes, bus: "printer:one", panel: pair}
      """;
  private static final String PANEL =
      """
      version: 1
      fields:
        main:
          digits:
            - {a: [0, 0], b: [1, 0], c: [2, 0], d: [3, 0], e: [4, 0], f: [5, 0], g: [6, 0]}
            - {a: [0, 1], b: [1, 1], c: [2, 1], d: [3, 1], e: [4, 1], f: [5, 1], g: [6, 1]}
      """;

  @TempDir Path folder;
  private Path api;

  @ParameterizedTest
  @MethodSource("io.segmenta.itests.compatibility.Baseline#all")
  void aDriverATransportAndAUserOfTheReleasedApiWorkTogether(Baseline release) throws IOException {
    api = release.file("api.jar");
    Path classes = compilePlugins();
    try (Mosquitto broker = Mosquitto.start(folder.resolve("broker"))) {
      TestClient client = broker.client("old/#");
      TestHome home =
          TestHome.in(folder.resolve("home"))
              .configure(CONFIGURATION.formatted(broker.url()))
              .panel("pair", PANEL)
              .deploy("driver.jar", bundle(classes, Plugins.TwoBytes.class, Driver.class))
              .deploy("transport.jar", bundle(classes, Plugins.Printer.class, Transport.class))
              .deploy("user.jar", bundle(classes, Plugins.Answer.class, DisplayListener.class));
      try (Running gateway = home.start()) {
        client.awaitLatest("old/status", "online");
        client.awaitLatest("old/pair/availability", "online");

        client.publish("old/pair/text/set", "1");

        // With a to g in bits 0 to 6, a 4 is 66 and a 2 is 5b.
        gateway.awaitLog("0x21 on printer:one got 665b");
        client.awaitContaining("old/pair/state", "\"shown\":\"42\"");
      }
    }
  }

  private Path compilePlugins() throws IOException {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    String source = "src/test/java/" + Plugins.class.getName().replace('.', '/') + ".java";
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String[] arguments = {"-proc:none", "-cp", api.toString(), "-d", classes.toString(), source};
    int exitCode = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments);
    assertThat(exitCode).as("%s", errors).isZero();
    return classes;
  }

  private byte[] bundle(Path classes, Class<?> component, Class<?> service) throws IOException {
    BundleJar jar =
        BundleJar.named("org.example." + component.getSimpleName())
            .version("1.0.0")
            .component(component, service);
    try (Stream<Path> files = Files.walk(classes);
        JarFile released = new JarFile(api.toFile())) {
      // These replace the classes that the build compiled against today's API.
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        jar.entry(classes.relativize(file).toString(), Files.readAllBytes(file));
      }
      // The ranges that bnd writes for a consumer.
      EXPORT
          .matcher(released.getManifest().getMainAttributes().getValue("Export-Package"))
          .results()
          .map(
              export ->
                  "%s;version=\"[%s.%s,%d)\""
                      .formatted(
                          export.group(1),
                          export.group(2),
                          export.group(3),
                          Integer.parseInt(export.group(2)) + 1))
          .forEach(jar::importing);
    }
    return jar.bytes();
  }
}
