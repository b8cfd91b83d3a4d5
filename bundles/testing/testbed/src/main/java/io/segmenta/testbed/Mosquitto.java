package io.segmenta.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A real broker on free loopback ports. Its first listener is plain TCP and open to all, for the
 * test's own clients; {@link Builder} adds a guarded one for the code under test.
 */
public final class Mosquitto implements AutoCloseable {
  private static final Duration DEADLINE = Duration.ofSeconds(30);

  private final Path folder;
  private final int openPort;
  private final int port;
  private final String scheme;
  private final List<TestClient> clients = new ArrayList<>();
  private @Nullable Process process;

  private Mosquitto(Path folder, int openPort, int port, String scheme) {
    this.folder = folder;
    this.openPort = openPort;
    this.port = port;
    this.scheme = scheme;
  }

  /** Starts a plain broker that keeps its files in this folder. */
  public static Mosquitto start(Path folder) {
    return in(folder).start();
  }

  /** Prepares a broker that keeps its files in this folder. */
  public static Builder in(Path folder) {
    return new Builder(folder);
  }

  /** Returns the address for the code under test. */
  public String url() {
    return scheme + "://127.0.0.1:" + port;
  }

  /** Returns the port of {@link #url()}. */
  public int port() {
    return port;
  }

  /** Connects a client that records these filters. It is closed when the broker stops. */
  public TestClient client(String... filters) {
    TestClient client = TestClient.connect("tcp://127.0.0.1:" + openPort, filters);
    clients.add(client);
    return client;
  }

  /** Returns what the broker has logged in all its runs, subscriptions included. */
  public String log() {
    try {
      return new String(Files.readAllBytes(folder.resolve("mosquitto.log")), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts the broker on the same ports, stopping it first if it runs. */
  public void restart() {
    stop();
    int runs = runs();
    Process started;
    try {
      started =
          new ProcessBuilder(OutsideTool.find("mosquitto").toString(), "-c", "mosquitto.conf")
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(
                  ProcessBuilder.Redirect.appendTo(folder.resolve("mosquitto.log").toFile()))
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    process = started;
    await()
        .atMost(DEADLINE)
        .pollInterval(Duration.ofMillis(10))
        .until(() -> runs() > runs || !started.isAlive());
    if (!started.isAlive()) {
      throw new AssertionError("Mosquitto did not start:\n" + log());
    }
  }

  /** Stops the broker, and closes its {@link #client}s. */
  public void stop() {
    clients.forEach(TestClient::close);
    clients.clear();
    if (process != null) {
      process.destroy();
      process.onExit().completeOnTimeout(process, DEADLINE.toSeconds(), TimeUnit.SECONDS).join();
      process.destroyForcibly();
      process = null;
    }
  }

  @Override
  public void close() {
    stop();
  }

  private int runs() {
    return (int) log().lines().filter(line -> line.endsWith(" running")).count();
  }

  /** Chooses how the code under test has to connect. */
  public static final class Builder {
    private final Path folder;
    private final List<String> settings = new ArrayList<>();
    private final List<String> guards = new ArrayList<>();
    private boolean anonymous = true;
    private boolean tls;
    private boolean webSockets;

    private Builder(Path folder) {
      this.folder = folder.toAbsolutePath();
    }

    /** Keeps retained messages across a restart. */
    public Builder persistent() {
      settings.add("persistence true");
      return this;
    }

    /** Sends a message once for each subscription that takes it, as many other brokers do. */
    public Builder copyPerSubscription() {
      settings.add("allow_duplicate_messages true");
      return this;
    }

    /** Ends the configuration with these lines, after the listener of the code under test. */
    public Builder with(String... lines) {
      Collections.addAll(guards, lines);
      return this;
    }

    /** Lets in this user alone. */
    public Builder password(String user, String password) {
      write("passwords", "");
      Certificates.run(folder, "mosquitto_passwd", "-b", "passwords", user, password);
      guards.add("password_file passwords");
      anonymous = false;
      return this;
    }

    /** Speaks TLS with the server certificate of this set. */
    public Builder tls(Certificates certificates) {
      guards.add("cafile " + certificates.authority());
      guards.add("certfile " + certificates.serverCertificate());
      guards.add("keyfile " + certificates.serverKey());
      tls = true;
      return this;
    }

    /** Demands a client certificate from the authority of {@link #tls}. */
    public Builder clientCertificates() {
      guards.add("require_certificate true");
      return this;
    }

    /** Speaks WebSockets. */
    public Builder webSockets() {
      guards.add("protocol websockets");
      // Without this, libwebsockets ignores the address and listens everywhere.
      guards.add("socket_domain ipv4");
      webSockets = true;
      return this;
    }

    /** Returns the broker, with its ports chosen, for {@link Mosquitto#restart()} to start. */
    public Mosquitto stopped() {
      int openPort = Ports.reserve();
      int port = guards.isEmpty() ? openPort : Ports.reserve();
      List<String> lines = new ArrayList<>(settings);
      Collections.addAll(
          lines,
          "per_listener_settings true",
          "user " + System.getProperty("user.name"),
          "max_queued_messages 0",
          "set_tcp_nodelay true");
      for (String type :
          List.of("error", "warning", "notice", "information", "subscribe", "unsubscribe")) {
        lines.add("log_type " + type);
      }
      Collections.addAll(lines, "listener " + openPort + " 127.0.0.1", "allow_anonymous true");
      if (!guards.isEmpty()) {
        lines.add("listener " + port + " 127.0.0.1");
        lines.add("allow_anonymous " + anonymous);
        lines.addAll(guards);
      }
      write("mosquitto.conf", String.join("\n", lines) + "\n");
      write("mosquitto.log", "");
      String scheme = webSockets ? (tls ? "wss" : "ws") : (tls ? "ssl" : "tcp");
      return new Mosquitto(folder, openPort, port, scheme);
    }

    /** Returns the broker once it listens. */
    public Mosquitto start() {
      Mosquitto broker = stopped();
      broker.restart();
      return broker;
    }

    private void write(String name, String text) {
      try {
        Files.writeString(Files.createDirectories(folder).resolve(name), text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
