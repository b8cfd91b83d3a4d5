package io.segmenta.release.tools;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.mqtt.Client;
import io.segmenta.api.mqtt.Clients;
import io.segmenta.support.cli.Runner;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fetches what the broker retains of one gateway, and prints it. */
@Command(
    name = "segmenta status",
    sortOptions = false,
    description = "Shows a gateway's status from its retained topics, also while it is offline.")
final class StatusCommand implements Callable<Integer> {
  @Option(
      names = "--gateway",
      required = true,
      paramLabel = "BASE",
      description = "Its base topic, such as segmenta/hall.")
  private String base = "";

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(names = "--check", description = "Exit with 1 unless it is online and ok.")
  private boolean check;

  @Mixin private final BrokerLogin broker = new BrokerLogin();

  private final Clients clients;
  private final PrintWriter out;

  /** By their topics below the base. */
  private final Map<String, byte[]> retained = new ConcurrentHashMap<>();

  private StatusCommand(Clients clients, PrintWriter out) {
    this.clients = clients;
    this.out = out;
  }

  static int run(Clients clients, PrintWriter out, PrintWriter err, String... args) {
    return Runner.run(new CommandLine(new StatusCommand(clients, out)), out, err, args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    base = base.replaceFirst("/+$", "");
    if (base.isEmpty() || base.contains("+") || base.contains("#")) {
      throw new RefusedException(
          "--gateway needs one gateway's base topic, not " + Words.quote(base));
    }
    try (Client client = broker.connect(clients)) {
      Fleet fleet = new Fleet(client, Optional.empty(), (name, inventory) -> {});
      follow(fleet, "status", "health", "inventory", "+/availability", "+/state");
      fleet.settle();
      // Some brokers send nothing retained for a wildcard.
      for (String id : new RemoteStatus(base, retained).displays()) {
        if (!retained.containsKey(id + "/availability")) {
          follow(fleet, id + "/availability", id + "/state");
        }
      }
      fleet.settle();
      if (retained.isEmpty()) {
        throw new RefusedException(
            "the broker retains nothing of a gateway under %s%s; 'segmenta fleet' lists the gateways"
                .formatted(Words.quote(base), Words.oneLine(fleet.hint())));
      }
    }
    RemoteStatus status = new RemoteStatus(base, retained);
    out.print(json ? Json.write(status.toJson()) + "\n" : status.text());
    return check && !status.isOk() ? 1 : 0;
  }

  private void follow(Fleet fleet, String... filters) {
    for (String filter : filters) {
      fleet.subscribe(
          base + "/" + filter,
          (topic, payload, stored) -> retained.put(topic.substring(base.length() + 1), payload));
    }
  }
}
