package io.segmenta.itests.web;

import static io.segmenta.itests.web.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.OutsideTool;
import io.segmenta.testbed.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Watches the gateway's listening sockets in {@code /proc} while its configuration is edited. */
class ListeningIT {
  @TempDir private Path folder;

  @Test
  void listensOnlyWhereAndWhileItIsConfiguredTo() throws Exception {
    OutsideTool.require(Files.exists(Path.of("/proc/self/net/tcp")), "there is no /proc");
    Api api = new Api(Ports.reserve());
    String own = "0100007F:%04X".formatted(api.port());
    String listen = "web: {listen: '127.0.0.1:" + api.port() + "'";
    TestHome home = TestHome.in(folder).write("etc/password", "first secret\n".getBytes(UTF_8));
    Set<String> everSeen = ConcurrentHashMap.newKeySet();
    ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
    try (Running gateway = configure(home, "").start()) {
      assertThat(listening(gateway)).isEmpty();
      try (ServerSocket squatter =
          new ServerSocket(api.port(), 1, InetAddress.getByName("127.0.0.1"))) {
        watcher.scheduleWithFixedDelay(
            () -> everSeen.addAll(listening(gateway)), 0, 10, TimeUnit.MILLISECONDS);
        configure(home, "web: {listen: '0.0.0.0:" + squatter.getLocalPort() + "'}");
        gateway.awaitLog("password-file");
        configure(home, listen + "}");
        gateway.awaitLog("cannot listen on 127.0.0.1:" + api.port());
      }
      api.awaitOnline();

      configure(home, listen + ", password-file: '" + home.file("etc/password") + "'}");
      await().atMost(Running.PATIENCE).ignoreExceptions().until(() -> api.get("").status() == 401);
      for (String path : List.of("main.js", "health", "metrics", "api/status", "api/events")) {
        assertThat(api.get(path).status()).isEqualTo(401);
      }
      assertThat(api.get("", "Authorization", basic("first secret")).status()).isEqualTo(200);
      home.write("etc/password", "second secret".getBytes(UTF_8));
      assertThat(api.get("", "Authorization", basic("first secret")).status()).isEqualTo(401);
      assertThat(api.get("", "Authorization", basic("second secret")).status()).isEqualTo(200);

      configure(home, "");
      eventually(() -> assertThat(listening(gateway)).isEmpty());
      assertThat(everSeen).isNotEmpty().allMatch(address -> address.endsWith(own));
      assertThat(gateway.log()).doesNotContain("secret", "\tat ");
    } finally {
      watcher.shutdownNow();
    }
  }

  private static TestHome configure(TestHome home, String web) {
    return home.configure(
        """
        version: 1
        mqtt: {url: "%s"}
        displays:
          meter: {chip: bu91796, bus: "sim:a", panel: generic-4}
        %s
        """
            .formatted(TestHome.NO_BROKER, web));
  }

  private static String basic(String password) {
    return "Basic " + Base64.getEncoder().encodeToString(("user:" + password).getBytes(UTF_8));
  }

  /** Returns the local addresses, as the kernel writes them, of a process's listening sockets. */
  private static Set<String> listening(Running process) {
    Path proc = Path.of("/proc", String.valueOf(process.pid()));
    try (Stream<Path> descriptors = Files.list(proc.resolve("fd"))) {
      Set<String> open = descriptors.map(ListeningIT::target).collect(Collectors.toSet());
      List<String> lines = new ArrayList<>(Files.readAllLines(proc.resolve("net/tcp")));
      if (Files.exists(proc.resolve("net/tcp6"))) {
        lines.addAll(Files.readAllLines(proc.resolve("net/tcp6")));
      }
      return lines.stream()
          .map(line -> line.strip().split("\\s+"))
          .filter(cells -> cells[3].equals("0A") && open.contains("socket:[" + cells[9] + "]"))
          .map(cells -> cells[1])
          .collect(Collectors.toSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String target(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).toString();
    } catch (IOException e) {
      return "closed meanwhile";
    }
  }
}
