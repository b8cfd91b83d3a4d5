package io.segmenta.itests.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.TestHome;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code segmenta status} and {@code segmenta shell}, in a home too deep for a socket's path. */
class ShellIT {
  @TempDir static Path folder;
  @AutoClose private static Bench bench;

  @BeforeAll
  static void start() throws Exception {
    bench = new Bench(folder.resolve("far down".repeat(15)));
    bench
        .configure(
            """
            displays:
              meter: {chip: bu91796, bus: 'i2c:1', panel: oso-featherwing}
              toy:
                chip: bu91796
                bus: sim:a
                panel: generic-4
                refresh: 200ms
                fields: {main: {topic: sensor, path: /t}}
            """)
        .start();
    bench.awaitAvailability("meter", "online");
    bench.awaitAvailability("toy", "online");
  }

  private static Outcome shell(String... words) {
    return bench.home.run(
        Stream.concat(Stream.of("shell"), Stream.of(words)).toArray(String[]::new));
  }

  @Test
  void statusTellsOfDisplaysDriversBusesAndTheBroker() throws IOException {
    bench.client.publish("sensor", "{\"t\": 21.5}");
    bench.client.awaitContaining("g/toy/state", "21.5");

    assertThat(bench.home.run("status").succeeded())
        .contains(
            "meter: online",
            "bu91796, 0x3e on i2c:1",
            "io.segmenta.driver.bu9179x",
            "base topic g: connected with MQTT 5")
        .containsPattern("counters +frames [1-9]\\d*, bytes [1-9]\\d*, errors 0")
        .containsPattern("fields.main <- sensor /t: message \\w+ ago, value \\w+ ago")
        .containsPattern("i2c:1 +ok +meter");
    JsonNode toy = bench.status("toy");
    assertThat(toy.at("/bindings/0/topic").asText()).isEqualTo("sensor");
    assertThat(Files.getPosixFilePermissions(bench.home.file("data/control.sock")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void argumentsReachTheGlassAsText() {
    shell("show", "meter", "-6.8901").succeeded();
    bench.awaitRam("i2c-1", "00f7ffcfdd0c");

    shell("show", "meter", "main", "$x; (stop 0) °C").succeeded();
    bench.client.awaitContaining("g/meter/state", "$x; (stop 0) °C");
  }

  @Test
  void readsLinesFromItsInputAndFailsIfOneDid() {
    Outcome outcome =
        bench
            .home
            .launch("shell")
            .finish(
                "test meter all-on\nshwo\ndisplays\nlb -s | grep shell\nhelp fault\nheaders 0\nexit\nstop 0\n");

    assertThat(outcome.exitCode()).isOne();
    assertThat(outcome.err()).isEqualTo("unknown command 'shwo'; did you mean 'show'?\n");
    assertThat(outcome.out())
        .containsPattern("meter +bu91796 +0x3e on i2c:1")
        .containsPattern("Active.*io.segmenta.shell")
        .contains("power-loss", "Bundle-SymbolicName");
    bench.client.awaitContaining("g/meter/state", "all-on");
    shell("test meter off").succeeded();
  }

  @Test
  void injectsAFaultIntoASimulatedChipOnly() {
    shell("fault", "toy", "no-answer").succeeded();
    bench.awaitAvailability("toy", "offline");
    shell("fault", "toy", "heal").succeeded();
    bench.awaitAvailability("toy", "online");

    assertThat(shell("fault", "meter", "hang"))
        .isEqualTo(new Outcome(1, "", "meter has no simulated chip: it is on i2c:1\n"));
  }

  @Test
  void saysHowToReloadADeployedBundle() {
    bench.home.deploy("mine.jar", BundleJar.named("org.example.mine").bytes());
    bench.gateway().awaitLog("Deployed mine.jar");

    assertThat(shell("update", "org.example.mine").err()).contains("touch its jar in deploy/");
  }

  @Test
  void fetchesNoCodeAndOpensNoPort() {
    String url = TestHome.NO_BROKER.replace("tcp", "http") + "/x.jar";

    Outcome outcome =
        bench
            .home
            .launch("shell")
            .finish(
                "install %1$s\nfelix:install %1$s\nstart %1$s\nupdate 1 %1$s\nhelp\n"
                    .formatted(url));

    assertThat(outcome.err().lines()).hasSize(4).allMatch(line -> line.contains("deploy/"));
    assertThat(outcome.out()).contains("segmenta:show").doesNotContain("telnetd");
  }

  @Test
  void saysSoWhenNoGatewayRuns() throws IOException {
    TestHome idle = TestHome.in(folder.resolve("idle"));
    Files.createDirectories(idle.file("data"));
    ServerSocketChannel.open(StandardProtocolFamily.UNIX)
        .bind(UnixDomainSocketAddress.of(idle.file("data/control.sock")))
        .close();

    Outcome outcome = idle.run("status");

    assertThat(outcome.exitCode()).isOne();
    assertThat(outcome.err()).contains("no gateway is running").doesNotContain("Exception");
  }
}
