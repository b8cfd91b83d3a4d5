package io.segmenta.launcher;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The {@code demo} command: a gateway on a temporary copy of the demo's home. */
final class Demo {
  private static final int BROKER_PORT = 1883;
  private static final int WEB_PORT = 8080;
  private static final int LAST_PORT = 65535;
  private static final String BROKER_OPTION = "--mqtt-port";
  private static final String WEB_OPTION = "--web-port";
  private static final String HELP =
      """
      Usage: segmenta demo [--mqtt-port PORT] [--web-port PORT]

      Runs a gateway with simulated displays, a broker of its own and made-up sensors, all on
      127.0.0.1. Its home is a temporary folder, which it deletes when Ctrl-C ends it.

      Options:
        --mqtt-port PORT  The broker's port. Without it: 1883, or a free port if that is taken
        --web-port PORT   The web page's port. Without it: 8080, or a free port if that is taken

      The port 0 stands for any free one. The demo prints the ports in use.
      """;

  private Demo() {}

  static int run(List<String> args) {
    if (args.contains("--help") || args.contains("-h")) {
      System.out.print(HELP);
      return 0;
    }
    Map<String, Integer> chosen = chosenPorts(args);
    JavaModule.LOGGING.require();
    // The demo draws on the terminal, where routine log lines would be in the way.
    System.getProperties().putIfAbsent("segmenta.log", "warn");

    Home home = new Home(Scratch.temporary());
    try {
      int broker;
      int web;
      // Both are held until both are known, so that they differ.
      try (ServerSocket forBroker = reserve(BROKER_OPTION, chosen, BROKER_PORT);
          ServerSocket forWeb = reserve(WEB_OPTION, chosen, WEB_PORT)) {
        broker = forBroker.getLocalPort();
        web = forWeb.getLocalPort();
      }
      copy(Installation.find().example("demo"), home.root());
      Files.writeString(
          home.configuration(),
          Files.readString(home.configuration())
              .replace("tcp://127.0.0.1:" + BROKER_PORT, "tcp://127.0.0.1:" + broker)
              .replace("listen: 127.0.0.1:" + WEB_PORT, "listen: 127.0.0.1:" + web));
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

  private static Map<String, Integer> chosenPorts(List<String> args) {
    Map<String, Integer> ports = new HashMap<>();
    Deque<String> rest = new ArrayDeque<>(args);
    while (!rest.isEmpty()) {
      String[] option = rest.removeFirst().split("=", 2);
      if (!List.of(BROKER_OPTION, WEB_OPTION).contains(option[0])) {
        String lack = option[0].startsWith("-") ? "has no option" : "takes no argument";
        throw usage("demo " + lack + " '" + option[0] + "'");
      }
      String port = option.length > 1 ? option[1] : rest.pollFirst();
      if (port == null || !port.matches("\\d{1,5}") || Integer.parseInt(port) > LAST_PORT) {
        throw usage(option[0] + " needs a number from 0 to " + LAST_PORT);
      }
      ports.put(option[0], Integer.parseInt(port));
    }
    int broker = ports.getOrDefault(BROKER_OPTION, 0);
    if (broker != 0 && broker == ports.getOrDefault(WEB_OPTION, 0)) {
      throw usage(BROKER_OPTION + " and " + WEB_OPTION + " must differ");
    }
    return ports;
  }

  private static LaunchException usage(String message) {
    return LaunchException.usage(message, "segmenta demo");
  }

  private static ServerSocket reserve(String option, Map<String, Integer> chosen, int usual)
      throws IOException {
    // The manual's tests keep off the usual ports, where the machine's own clients would call.
    boolean avoidUsual =
        chosen.containsValue(usual) || Boolean.getBoolean("segmenta.demo.any-ports");
    int port = chosen.getOrDefault(option, avoidUsual ? 0 : usual);
    try {
      return bind(port);
    } catch (BindException e) {
      if (chosen.containsKey(option)) {
        throw new LaunchException(option + " " + port + " cannot be used: " + e.getMessage());
      }
      return bind(0);
    }
  }

  private static ServerSocket bind(int port) throws IOException {
    return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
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
