package io.segmenta.release.tools;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.mqtt.Client;
import io.segmenta.api.mqtt.Clients;
import io.segmenta.internal.config.ConfigurationInspector;
import io.segmenta.release.format.Manifest;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.support.protocol.TopicFilters;
import io.segmenta.support.text.Durations;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Rolls a release out, and connects again if the broker is lost meanwhile. */
@Command(
    name = "push",
    sortOptions = false,
    description = "Rolls a release out to its group in waves, and stops at the first failure.")
final class PushCommand implements Callable<Integer> {
  private static final Duration RECONNECT = Duration.ofSeconds(1);

  /** A broker that drops us this often does so for what we send, such as a piece past its limit. */
  private static final int MAX_CONNECTIONS = 5;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The release.")
  private Path file;

  @Option(
      names = "--first",
      paramLabel = "N",
      defaultValue = "1",
      description = "How many gateways try it before all others. Default: 1.")
  private int first;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      defaultValue = "60s",
      description = "How long a gateway may make no progress. Default: 60s.")
  private String wait;

  @Option(
      names = "--skip",
      paramLabel = "GATEWAY",
      description = "Go on without the gateway of this base topic.")
  private List<String> skipped = new ArrayList<>();

  @Option(
      names = "--only",
      paramLabel = "BASE",
      split = ",",
      description = "Give it to the gateways of these base topics alone, as a pilot.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--drop-config",
      description = "Let a release with no configuration follow one that had one.")
  private boolean dropConfiguration;

  @Mixin private final BrokerOptions broker = new BrokerOptions();

  private final Clients clients;
  private final ConfigurationInspector inspector;
  private final PrintWriter out;
  private final PrintWriter err;

  PushCommand(Clients clients, ConfigurationInspector inspector, PrintWriter out, PrintWriter err) {
    this.clients = clients;
    this.inspector = inspector;
    this.out = out;
    this.err = err;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (first < 1) {
      throw new ParameterException(spec.commandLine(), "--first must be 1 or more");
    }
    Duration timeout = timeout();
    Recipients recipients = recipients();
    ReleaseFile release = ReleaseCommand.read(file);
    Rollout.Plan plan =
        new Rollout.Plan(
            release.signed().digest(),
            UUID.randomUUID().toString(),
            first,
            timeout,
            ReleaseParts.of(release, inspector));
    announce(release.manifest());
    for (int connections = 1; ; connections++) {
      Client client = connect(connections == 1 ? Duration.ZERO : timeout);
      try {
        return new Push(client, release, plan, recipients, out).run() ? 0 : 1;
      } catch (IOException e) {
        if (!client.ended().isDone() || connections == MAX_CONNECTIONS) {
          throw e;
        }
        err.println("Connecting again, since " + Words.cause(e));
      } finally {
        client.close();
      }
    }
  }

  private Duration timeout() {
    try {
      return Durations.parse(wait);
    } catch (RefusedException e) {
      throw new ParameterException(spec.commandLine(), "--wait: " + e.getMessage(), e);
    }
  }

  private Recipients recipients() {
    if (only.isEmpty()) {
      return new Recipients(broker.gateways(), false, skipped, dropConfiguration);
    }
    if (hasFilter()) {
      throw new ParameterException(spec.commandLine(), "give --only or --gateways, not both");
    }
    try {
      List<String> names =
          only.stream().map(String::strip).map(TopicFilters::checkPrefix).distinct().toList();
      return new Recipients(names, true, skipped, dropConfiguration);
    } catch (RefusedException e) {
      throw new ParameterException(spec.commandLine(), "--only: " + e.getMessage(), e);
    }
  }

  private boolean hasFilter() {
    return spec.commandLine().getParseResult().hasMatchedOption("--gateways");
  }

  private void announce(Manifest release) {
    String whom = only.isEmpty() ? "the group " : Words.list(only) + " alone, of the group ";
    out.println("Pushing release " + release.serial() + " to " + whom + release.group() + ".");
    if (hasFilter()) {
      out.println(
          "Only the gateways that --gateways matches are watched. Once it passes there, the rest of"
              + " the group will follow unwatched. For a pilot, stop now and use --only.");
    }
  }

  private Client connect(Duration timeout) throws IOException, InterruptedException {
    long end = System.nanoTime() + timeout.toNanos();
    while (true) {
      try {
        return broker.connect(clients);
      } catch (IOException e) {
        if (System.nanoTime() - end >= 0) {
          throw e;
        }
        Thread.sleep(RECONNECT.toMillis());
      }
    }
  }
}
