package io.segmenta.launcher;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** The {@code demo} command: a gateway on a temporary copy of the demo's home. */
final class Demo {
  private static final int BROKER_PORT = 1883;
  private static final int WEB_PORT = 8080;

  private Demo() {}

  static int run() {
    // The demo draws on the terminal, where routine log lines would be in the way.
    System.getProperties().putIfAbsent("segmenta.log", "warn");

    Home home = new Home(Scratch.temporary());
    try {
      int broker = freePort(BROKER_PORT);
      int web = freePort(WEB_PORT);
      copy(Installation.find().example("demo"), home.root());
      Files.writeString(
          home.configuration(),
          Files.readString(home.configuration())
              .replace("127.0.0.1:" + BROKER_PORT, "127.0.0.1:" + broker)
              .replace("127.0.0.1:" + WEB_PORT, "127.0.0.1:" + web));
      return Daemon.run(
          Profile.DEMO,
          home,
          Map.of(
              "segmenta.demo.broker.port",
              Integer.toString(broker),
              "segmenta.demo.web.url",
              "http://127.0.0.1:" + web + "/"));
    } catch (IOException e) {
      throw new LaunchException("the demo cannot be set up: " + e);
    }
  }

  private static int freePort(int usual) throws IOException {
    try {
      // The manual's tests keep off the usual ports, where the machine's own clients would call.
      return bind(Boolean.getBoolean("segmenta.demo.any-ports") ? 0 : usual);
    } catch (BindException taken) {
      return bind(0);
    }
  }

  private static int bind(int port) throws IOException {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  // File by file, so that the copy is writable even where the installation is not.
  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> tree = Files.walk(from)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.write(copy, Files.readAllBytes(file));
      }
    }
  }
}
