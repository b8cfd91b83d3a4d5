package io.segmenta.itests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.testbed.Fakebus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A gateway's home, and the way to run commands on it.
 *
 * <pre>{@code
 * TestHome home = TestHome.in(tempDir).configure(yaml).with(fakebus);
 * try (Running gateway = home.start()) {
 *   assertThat(home.run("status").succeeded()).contains("meter");
 * }
 * }</pre>
 *
 * <p>Always name a broker of the test's own in the configuration, or {@link #NO_BROKER}.
 */
public final class TestHome {
  /**
   * The address of a broker that is never there: a port that this process holds, and keeps shut.
   */
  public static final String NO_BROKER;

  private static final Socket SHUT = new Socket();

  static {
    try {
      SHUT.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    NO_BROKER = "tcp://127.0.0.1:" + SHUT.getLocalPort();
  }

  private final Path root;
  private final Map<String, String> environment = new HashMap<>();
  private List<String> launcher = List.of(Distribution.assembled().launcher().toString());

  private TestHome(Path root) {
    this.root = root;
    environment.put("SEGMENTA_HOME", root.toString());
    environment.put("SEGMENTA_CACHE", "off");
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("JAVA_OPTS", "");
  }

  /** Returns the home in this folder, which is made if need be. */
  public static TestHome in(Path folder) {
    try {
      return new TestHome(Files.createDirectories(folder).toAbsolutePath());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the home's folder. */
  public Path root() {
    return root;
  }

  /** Returns a path in the home, such as {@code data/state.json}. */
  public Path file(String path) {
    return root.resolve(path);
  }

  /** Writes {@code etc/segmenta.yaml}, before the start or as a live edit. */
  public TestHome configure(String yaml) {
    return write("etc/segmenta.yaml", yaml);
  }

  /** Writes {@code etc/panels/NAME.yaml}. */
  public TestHome panel(String name, String yaml) {
    return write("etc/panels/" + name + ".yaml", yaml);
  }

  /** Copies a jar into {@code deploy/}, overwriting in place as {@code cp} does. */
  public TestHome deploy(String fileName, byte[] content) {
    return write("deploy/" + fileName, content);
  }

  /** Removes a jar from {@code deploy/}. */
  public void undeploy(String fileName) {
    try {
      Files.delete(file("deploy/" + fileName));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes any text file of the home. */
  public TestHome write(String path, String text) {
    return write(path, text.getBytes(UTF_8));
  }

  /** Writes any file of the home. */
  public TestHome write(String path, byte[] content) {
    try {
      Files.createDirectories(file(path).getParent());
      Files.write(file(path), content);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives later commands these fake devices, with Pi4J serving I2C as it does on a Pi. */
  public TestHome with(Fakebus bus) {
    return environment(bus.environment()).javaOptions(bus.javaOptions());
  }

  /** Adds to the environment of later commands. */
  public TestHome environment(Map<String, String> variables) {
    environment.putAll(variables);
    return this;
  }

  /** Adds to {@code JAVA_OPTS}. */
  public TestHome javaOptions(String options) {
    environment.merge("JAVA_OPTS", options, (earlier, later) -> earlier + " " + later);
    return this;
  }

  /** Runs later commands by another launcher, or behind a prefix such as {@code setpriv}. */
  public TestHome launcher(List<String> command) {
    launcher = List.copyOf(command);
    return this;
  }

  /** Starts the gateway, and waits until its bundles run. The broker may not be reached yet. */
  public Running start() {
    Running gateway = launch("run");
    try {
      gateway.awaitLog(" is running on ");
      return gateway;
    } catch (AssertionError e) {
      gateway.close();
      throw e;
    }
  }

  /** Starts {@code segmenta ARGS}, such as the demo, and returns at once. */
  public Running launch(String... args) {
    return Running.start(command(args));
  }

  /** Runs {@code segmenta ARGS} to its end. */
  public Outcome run(String... args) {
    return launch(args).finish("");
  }

  /** Returns {@code segmenta ARGS}, in the home and with {@code SEGMENTA_HOME} set, unstarted. */
  public ProcessBuilder command(String... args) {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(launcher.stream(), Arrays.stream(args)).toList());
    builder.directory(root.toFile()).environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().putAll(environment);
    return builder;
  }
}
