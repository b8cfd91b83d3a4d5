package io.segmenta.itests.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Running;
import io.segmenta.testbed.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a service manager sees of the gateway. */
class ServiceIT {
  private static final Duration WATCHDOG = Duration.ofSeconds(1);
  private static final String FOOD = "WATCHDOG=1";
  private static final String PRINT_DATAGRAMS =
      """
      import socket, sys
      systemd = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
      systemd.bind(sys.argv[1])
      print("listening", flush=True)
      while True:
          print(systemd.recv(4096).decode(), flush=True)
      """;

  @TempDir Path folder;
  @AutoClose private Site site;

  @BeforeEach
  void setUp() throws IOException {
    site = new Site(folder);
  }

  @Test
  void theWatchdogIsFedOnlyWhileTheCoreRuns() {
    try (Running systemd = listen();
        Running gateway = site.start()) {
      systemd.awaitLog("READY=1");
      awaitFeeding(systemd);

      site.bus.hang("i2c-1", true);
      site.publish("42");
      site.client.awaitLatest("site/meter/availability", "offline");
      awaitFeeding(systemd);
      site.bus.hang("i2c-1", false);
      site.client.awaitLatest("site/meter/availability", "online");

      site.home.deploy("hog.jar", workerHog());
      gateway.awaitLog("WARN", "timer or workers are stuck");
      awaitStarving(systemd);
      site.home.undeploy("hog.jar");
      awaitFeeding(systemd);

      site.home.run("shell", "stop", "io.segmenta.core").succeeded();
      awaitStarving(systemd);
      site.home.run("shell", "start", "io.segmenta.core").succeeded();
      awaitFeeding(systemd);
    }
  }

  @Test
  void theWatchdogIsFedAfterJavaIsUpgradedInPlace() throws IOException {
    Path java = ownJava();
    site.home.environment(Map.of("JAVA_HOME", java.toString()));
    try (Running systemd = listen();
        Running gateway = site.start()) {
      awaitFeeding(systemd);

      // The helper through which Java starts processes refuses a JVM of another version.
      Path helper = java.resolve("lib/jspawnhelper");
      Files.delete(helper);
      Files.createSymbolicLink(helper, OutsideTool.find("false"));

      awaitFeeding(systemd);
      assertThat(gateway.log()).doesNotContain("systemd cannot be told");
    }
  }

  @Test
  void aStopEndsTheRehearsalWithTheGateway() {
    Path cache = folder.resolve("cache");
    site.home.environment(Map.of("SEGMENTA_CACHE", cache.toString()));
    try (Running gateway = site.start()) {
      ProcessHandle rehearsal =
          await()
              .atMost(Running.PATIENCE)
              .pollInterval(Duration.ofMillis(10))
              .until(() -> rehearsalOf(gateway), Optional::isPresent)
              .orElseThrow();
      try {
        // Held, it is as slow as any board.
        Running.run("sh", "-c", "kill -STOP " + rehearsal.pid()).succeeded();

        assertThat(gateway.stop()).isZero();
        // One that has ended has no command line, even before it is reaped.
        await().atMost(Running.PATIENCE).until(() -> rehearsal.info().commandLine().isEmpty());
        assertThat(cache.toFile().list()).allMatch(name -> name.endsWith(".owner"));
      } finally {
        rehearsal.destroyForcibly();
      }
    }
  }

  /** Returns a Java of links to the test's, with copies of the files by which it finds its home. */
  private Path ownJava() throws IOException {
    Path original = Path.of(System.getProperty("java.home"));
    Path own = folder.resolve("java");
    for (String file : List.of("bin/java", "lib/libjli.so", "lib/server/libjvm.so")) {
      Files.createDirectories(own.resolve(file).getParent());
      Files.copy(original.resolve(file), own.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
    }
    for (String name : List.of("", "lib", "lib/server")) {
      try (Stream<Path> files = Files.list(original.resolve(name))) {
        for (Path file : files.toList()) {
          Path link = own.resolve(original.relativize(file));
          if (Files.notExists(link)) {
            Files.createSymbolicLink(link, file);
          }
        }
      }
    }
    return own;
  }

  private Running listen() {
    OutsideTool.find("systemd-notify");
    String socket = folder.resolve("notify").toString();
    site.home.environment(
        Map.of("NOTIFY_SOCKET", socket, "WATCHDOG_USEC", WATCHDOG.toMillis() + "000"));
    String python = OutsideTool.find("python3").toString();
    Running systemd = Running.start(new ProcessBuilder(python, "-c", PRINT_DATAGRAMS, socket));
    systemd.awaitLog("listening");
    return systemd;
  }

  private static byte[] workerHog() {
    return BundleJar.named("hog")
        .with(WorkerHog.class)
        .importing("org.osgi.framework")
        .header("Bundle-Activator", WorkerHog.class.getName())
        .bytes();
  }

  private static long feeds(Running systemd) {
    return systemd.log().lines().filter(FOOD::equals).count();
  }

  private static void awaitFeeding(Running systemd) {
    long before = feeds(systemd);
    await().atMost(Running.PATIENCE).until(() -> feeds(systemd) >= before + 2);
  }

  private static void awaitStarving(Running systemd) {
    long[] last = {-1};
    await()
        .atMost(Running.PATIENCE)
        .pollInterval(WATCHDOG)
        .until(
            () -> {
              long before = last[0];
              last[0] = feeds(systemd);
              return last[0] == before;
            });
  }

  private static Optional<ProcessHandle> rehearsalOf(Running gateway) {
    return ProcessHandle.of(gateway.pid()).stream()
        .flatMap(ProcessHandle::children)
        .filter(child -> child.info().commandLine().orElse("").endsWith(".Rehearsal"))
        .findAny();
  }
}
