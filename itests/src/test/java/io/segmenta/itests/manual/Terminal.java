package io.segmenta.itests.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.OutsideTool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A reader's shell, in a folder that is also the user's and the gateway's home. Every address and
 * system path of an example is replaced by the test's own, and only a few programs are on the path.
 */
public final class Terminal implements AutoCloseable {
  private static final List<String> BASICS =
      List.of("cp", "dirname", "gzip", "ln", "mkdir", "mktemp", "readlink", "tar");
  private static final Pattern STAYS =
      Pattern.compile("segmenta (run|demo)\\b|^mosquitto_sub |^curl -N ");

  /** Unless a test brings a Maven, the build has been done. Variables outlast a command. */
  private static final String PROLOGUE =
      "set -aeo pipefail; [ -e ~/bin/mvn ] || mvn() { :; }; . ~/.variables\n";

  private final TestHome home;
  private final Deque<Running> running = new ArrayDeque<>();
  private final List<Path> links = new ArrayList<>();
  private int brokerPort = URI.create(TestHome.NO_BROKER).getPort();
  private int webPort = brokerPort;

  private Terminal(Path folder) {
    home = TestHome.in(folder);
    write(".variables", "");
    write(".curlrc", "silent\nshow-error\nfail-with-body\n");
    BASICS.forEach(this::with);
  }

  /** Returns one with no {@code segmenta} on its path. */
  public static Terminal bare(Path folder) {
    return new Terminal(folder);
  }

  /** Returns one with the assembled {@code segmenta} on its path. */
  public static Terminal in(Path folder) {
    return bare(folder).link("bin/segmenta", Distribution.assembled().launcher());
  }

  /** Puts these programs on the path, or skips the test if the machine lacks one. */
  public Terminal with(String... programs) {
    for (String program : programs) {
      link("bin/" + program, OutsideTool.find(program));
    }
    return this;
  }

  /** Makes a file or folder from elsewhere appear in this one. */
  public Terminal link(String name, Path target) {
    try {
      Files.createDirectories(file(name).getParent());
      if (!Files.exists(file(name), LinkOption.NOFOLLOW_LINKS)) {
        links.add(Files.createSymbolicLink(file(name), target));
      }
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends the examples to the broker on this loopback port. */
  public Terminal broker(int port) {
    brokerPort = port;
    return this;
  }

  /** Sends the examples to the web server on this loopback port. */
  public Terminal web(int port) {
    webPort = port;
    return this;
  }

  /** Returns a path in the folder. */
  public Path file(String name) {
    return home.file(name);
  }

  /** Saves a file in the folder. */
  public void write(String name, String text) {
    home.write(name, text.getBytes(UTF_8));
  }

  /** Saves {@code etc/segmenta.yaml}, with the test's broker. */
  public void configure(String yaml) {
    configure("", yaml);
  }

  /** The same, for a home in a subfolder such as {@code gateway/}. */
  public void configure(String folder, String yaml) {
    write(folder + "etc/segmenta.yaml", redirection().configuration(yaml));
  }

  /** Returns the text with the test's own addresses and paths. */
  public String redirect(String text) {
    return redirection().text(text);
  }

  /** Types the rest of a block's commands, and returns their output. */
  public String type(Block block) {
    StringBuilder output = new StringBuilder();
    while (!block.untyped().isEmpty()) {
      output.append(typeNext(block));
    }
    return output.toString();
  }

  /** Types a block's commands up to the one that holds these words, and returns its output. */
  public String type(Block block, String words) {
    while (!block.untyped().isEmpty()) {
      boolean last = block.untyped().element().line().contains(words);
      String output = typeNext(block);
      if (last) {
        return output;
      }
    }
    throw new AssertionError(block + " has no further command with '" + words + "'");
  }

  /**
   * Types a command, which must succeed, and returns its output. One that does not end by itself is
   * left {@link #running()}.
   */
  public String type(String command) {
    if (!STAYS.matcher(command).find()) {
      Outcome outcome = attempt(command);
      assertThat(outcome.exitCode()).as("%s%n%s", command, outcome.all()).isZero();
      return outcome.out();
    }
    running.push(start(command.replaceFirst(" *& *(#.*)?$", ""), ""));
    if (command.contains("segmenta run")) {
      running().awaitLog(" is running on ");
    }
    return "";
  }

  /** Types a command that may fail. */
  public Outcome attempt(String command) {
    return start(command, "\nexport -p > ~/.variables").finish("");
  }

  /** Returns the latest command that was left running. */
  public Running running() {
    return running.element();
  }

  /** Ends the latest command that was left running, as Ctrl-C would. */
  public void interrupt() {
    try (Running shell = running.pop()) {
      ProcessHandle.of(shell.pid())
          .ifPresent(it -> it.descendants().forEach(ProcessHandle::destroy));
      shell.stop();
    }
  }

  @Override
  public void close() {
    while (!running.isEmpty()) {
      interrupt();
    }
    // JUnit would warn of each, as it clears the folder.
    links.forEach(link -> link.toFile().delete());
  }

  String typeNext(Block block) {
    Block.Command command = block.untyped().remove();
    try {
      String output = type(command.line());
      if (!command.printed().isEmpty()) {
        Printed.assertText(output, redirect(command.printed()));
      }
      return output;
    } catch (AssertionError e) {
      throw new AssertionError(block + ": " + e.getMessage(), e);
    }
  }

  private Redirection redirection() {
    return new Redirection(home.root(), brokerPort, webPort);
  }

  private Running start(String command, String epilogue) {
    String line = redirection().command(command);
    ProcessBuilder shell =
        new ProcessBuilder(OutsideTool.find("bash").toString(), "-c", PROLOGUE + line + epilogue);
    String root = home.root().toString();
    shell.directory(home.root().toFile()).environment().clear();
    shell
        .environment()
        .putAll(
            Map.of(
                "PATH",
                file("bin").toString(),
                "HOME",
                root,
                "TMPDIR",
                root,
                "SEGMENTA_HOME",
                root,
                "SEGMENTA_CACHE",
                "off",
                "LC_ALL",
                "C.UTF-8",
                "JAVA_HOME",
                System.getProperty("java.home"),
                "JAVA_OPTS",
                "-Dsegmenta.demo.any-ports=true -Dsegmenta.trial.seconds=1"));
    return Running.start(shell);
  }
}
