package io.segmenta.launcher.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** {@code segmenta status} and {@code segmenta shell}. Each returns the exit code. */
public final class ControlClient {
  private static final int FAILED = 1;
  private static final int STATUS_SECONDS = 15;
  private static final Set<String> LEAVING = Set.of("exit", "quit");

  private ControlClient() {}

  /**
   * Prints the status of the gateway that runs in this home.
   *
   * @param check whether to fail unless it is healthy
   */
  public static int status(Path home, boolean json, boolean check) {
    try (ControlConnection gateway = ControlConnection.to(home)) {
      gateway.giveUpAfter(STATUS_SECONDS);
      return gateway.ask((check ? "check-" : "") + (json ? "json" : "status"), List.of());
    } catch (IOException e) {
      return report(e);
    }
  }

  /**
   * Runs a command in the gateway's shell, or with none, each line of standard input. Several words
   * are a command and its arguments as they stand; a single one is a line in Gogo's language.
   */
  public static int shell(Path home, List<String> command) {
    try (ControlConnection gateway = ControlConnection.to(home)) {
      if (command.isEmpty()) {
        return readLines(gateway);
      }
      return gateway.ask(command.size() == 1 ? "line" : "words", command);
    } catch (IOException e) {
      return report(e);
    }
  }

  private static int readLines(ControlConnection gateway) throws IOException {
    boolean interactive = isTerminal();
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    if (interactive) {
      System.out.println("Type 'help' for the commands, and 'exit' to leave.");
    }
    int worst = 0;
    while (true) {
      if (interactive) {
        System.out.print("segmenta> ");
        System.out.flush();
      }
      String line = input.readLine();
      if (line == null || LEAVING.contains(line.strip())) {
        return interactive ? 0 : worst;
      }
      if (!line.isBlank()) {
        worst = Math.max(worst, gateway.ask("line", List.of(line.replace("\uFEFF", ""))));
      }
    }
  }

  // System.console() does not tell: some JDKs have one even when input is redirected.
  public static boolean isTerminal() {
    try {
      String input = Files.readSymbolicLink(Path.of("/proc/self/fd/0")).toString();
      return input.startsWith("/dev/pts/") || input.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return false;
    }
  }

  private static int report(IOException failure) {
    System.err.println("segmenta: " + failure.getMessage());
    return FAILED;
  }
}
