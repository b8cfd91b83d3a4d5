package io.segmenta.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.launcher.control.ControlClient;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.slf4j.LoggerFactory;

/** What {@code bin/segmenta} runs. */
public final class Main {
  private static final int OUT_OF_MEMORY = 3;

  private static final String HELP =
      """
      Usage: segmenta COMMAND [ARGUMENTS]

      Puts MQTT values on segment displays.

      Commands:
        run [--home DIR]                 Run the gateway in the foreground
        demo [--mqtt-port PORT] [--web-port PORT]
                                         Run it with a broker of its own and simulated chips
        check [--home DIR]               Validate the configuration and panels, touching no bus
        doctor [--home DIR] [--glass ID] [--report FILE]
                                         Check the board and its wiring, and change nothing
        render --panel NAME_OR_FILE [--chip ID] [--field NAME] TEXT
                                         Draw a glass, and the bytes that a chip would be sent
        render --display ID [--page NAME] [--field NAME] PAYLOAD
                                         Try a field of the configuration on a payload, step by step
        status [--home DIR] [--json] [--check]
                                         Show the running gateway's displays, buses and problems
        status --broker URL --gateway BASE [--json] [--check]
                                         Show a gateway's status from afar, also while it is offline
        shell [--home DIR] [COMMAND...]  Open the running gateway's shell, or run one command in it
        panel import TABLE.csv           Turn a datasheet's pin table into a panel file
        setup [--home DIR] [--listen ADDRESS]
                                         Turn on setting up from the web page, and print its password
        release keygen|build|push ...    Sign bundles, panels and a configuration, and roll them out
        fleet --broker URL [--group G] [--problems] [--json]
                                         List the gateways on a broker, and what each one runs

      Options:
        --help, -h                       Show this, or the options of the command before it
        --version                        Show the version

      The home holds etc/segmenta.yaml, etc/panels/, deploy/ and data/. Without --home it is
      $SEGMENTA_HOME, else the current folder. JAVA_HOME and JAVA_OPTS are honoured.
      """;

  private Main() {}

  /** Runs one command, and ends the process with its exit code. */
  public static void main(String[] args) {
    System.setOut(utf8(FileDescriptor.out));
    System.setErr(utf8(FileDescriptor.err));
    Thread.setDefaultUncaughtExceptionHandler(Main::uncaught);
    int code = LaunchException.FAILED;
    try {
      code = run(List.of(args));
    } catch (LaunchException e) {
      System.err.println("segmenta: " + e.getMessage());
      code = e.exitCode();
    } catch (RuntimeException | Error e) {
      uncaught(Thread.currentThread(), e);
    }
    Exit.with(code);
  }

  private static int run(List<String> args) {
    if (args.isEmpty()) {
      System.err.print(HELP);
      return LaunchException.USAGE;
    }
    String command = args.get(0);
    List<String> rest = args.subList(1, args.size());
    return switch (command) {
      case "--help", "-h", "help" -> print(HELP);
      case "--version", "-V" -> print("segmenta " + Installation.version() + "\n");
      case "render", "panel", "release", "fleet" -> Tools.run(command, Home.byDefault(), rest);
      case "setup", "doctor" -> {
        Arguments arguments = Arguments.ofTool(rest);
        yield Tools.run(command, arguments.home(), arguments.words());
      }
      case "status" ->
          Arguments.nameABroker(rest)
              ? Tools.run(command, Home.byDefault(), rest)
              : run(command, Arguments.of(command, rest));
      case "demo" -> Demo.run(rest);
      case "run", "check", "shell" -> run(command, Arguments.of(command, rest));
      default -> throw LaunchException.usage("unknown command '" + command + "'");
    };
  }

  private static int run(String command, Arguments arguments) {
    if (arguments.help()) {
      return print(HELP);
    }
    Home home = arguments.home();
    return switch (command) {
      case "run" -> Daemon.run(home);
      case "check" -> Tools.run(command, home, List.of());
      case "status" -> ControlClient.status(home.root(), arguments.json(), arguments.check());
      default -> ControlClient.shell(home.root(), arguments.words());
    };
  }

  private static int print(String text) {
    System.out.print(text);
    return 0;
  }

  private static PrintStream utf8(FileDescriptor descriptor) {
    return new PrintStream(new FileOutputStream(descriptor), true, UTF_8);
  }

  private static void uncaught(Thread thread, Throwable failure) {
    try {
      LoggerFactory.getLogger(Main.class).error("Thread {} failed", thread.getName(), failure);
    } finally {
      // The JVM's own flag covers a full heap, but not a lack of threads or of direct memory.
      if (failure instanceof OutOfMemoryError) {
        Runtime.getRuntime().halt(OUT_OF_MEMORY);
      }
    }
  }
}
