package io.segmenta.release.tools;

import static io.segmenta.release.tools.Payloads.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.mqtt.Client;
import io.segmenta.api.mqtt.Clients;
import io.segmenta.release.format.GroupTopics;
import io.segmenta.release.format.Progress;
import io.segmenta.support.cli.Runner;
import io.segmenta.support.inventory.Parts;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Table;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists the gateways from what the broker retains of them. */
@Command(
    name = "segmenta fleet",
    sortOptions = false,
    description = "Lists the gateways, each with its release, bundles and displays.")
final class FleetCommand implements Callable<Integer> {

  @Option(names = "--group", paramLabel = "G", description = "Only this group.")
  private String group;

  @Option(
      names = "--problems",
      description = "Only those that are offline or degraded. Exit with 1 if there are any.")
  private boolean problems;

  @Option(names = "--json", description = "Print JSON, with every bundle.")
  private boolean json;

  @Mixin private final BrokerOptions broker = new BrokerOptions();

  private final Clients clients;
  private final PrintWriter out;
  private final PrintWriter err;
  private final Map<String, byte[]> inventories = new ConcurrentHashMap<>();

  private final Map<String, byte[]> healths = new ConcurrentHashMap<>();

  /** Whether each display is online, by its availability topic. */
  private final Map<String, Boolean> available = new ConcurrentHashMap<>();

  private FleetCommand(Clients clients, PrintWriter out, PrintWriter err) {
    this.clients = clients;
    this.out = out;
    this.err = err;
  }

  static int run(Clients clients, PrintWriter out, PrintWriter err, String... args) {
    return Runner.run(new CommandLine(new FleetCommand(clients, out, err)), out, err, args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Optional<GroupTopics> topics = Optional.ofNullable(group).map(GroupTopics::new);
    try (Client client = broker.connect(clients)) {
      Fleet fleet = new Fleet(client, topics.map(GroupTopics::group), inventories::put);
      broker.gateways().forEach(fleet::follow);
      fleet.settle();
      if (fleet.members().isEmpty() && topics.isPresent()) {
        // Some brokers send nothing retained for a wildcard.
        WindowedPublisher publisher = new WindowedPublisher(client, Fleet.SEARCH_TIMEOUT);
        publisher.publish(topics.get().rollCall(), new byte[] {'?'}, false);
        fleet.settle();
      }
      followHealth(fleet);
      Collection<FleetMember> all = fleet.members().values();
      List<FleetMember> members =
          all.stream().filter(it -> !problems || !it.online() || !health(it).ok()).toList();
      out.print(
          json ? Json.write(members.stream().map(this::json).toList()) + "\n" : table(members));
      if (all.isEmpty()) {
        err.println(Words.oneLine("No gateway was found" + fleet.hint() + "."));
      } else if (members.isEmpty()) {
        err.println("No gateway is offline or degraded, of " + all.size() + " that were found.");
      }
      return problems && !members.isEmpty() ? 1 : 0;
    }
  }

  private void followHealth(Fleet fleet) throws IOException, InterruptedException {
    for (FleetMember member : fleet.members().values()) {
      fleet.subscribe(
          member.name() + GroupTopics.HEALTH,
          (topic, payload, stored) -> healths.put(member.name(), payload));
      for (String id : displays(inventory(member))) {
        fleet.subscribe(
            availability(member, id),
            (topic, payload, stored) ->
                available.put(topic, new String(payload, UTF_8).equals("online")));
      }
    }
    fleet.settle();
  }

  private Map<String, Object> json(FleetMember member) {
    Cursor inventory = inventory(member);
    Map<String, Object> entry =
        Json.object(
            "gateway", member.name(), "online", member.online(), "health", health(member).toJson());
    inventory.entries().forEach(at -> entry.putIfAbsent(at.key(), at.node()));
    entry.put(
        "displays",
        displays(inventory).stream()
            .map(id -> Json.object("id", id, "online", works(member, id)))
            .toList());
    return entry;
  }

  private String table(Collection<FleetMember> members) {
    Table table =
        new Table("GATEWAY", "STATUS", "GROUP", "VERSION", "RELEASE", "DISPLAYS", "BUNDLES");
    StringBuilder notes = new StringBuilder();
    for (FleetMember member : members) {
      Cursor inventory = inventory(member);
      List<String> displays =
          displays(inventory).stream()
              .map(id -> member.online() && !works(member, id) ? id + " (offline)" : id)
              .toList();
      table.row(
          member.name(),
          status(member),
          text(inventory, "group"),
          text(inventory, "version"),
          text(inventory, "release"),
          Words.list(displays),
          bundles(inventory));
      notes(member)
          .forEach(note -> notes.append(Words.oneLine(member.name() + ": " + note)).append('\n'));
    }
    return table + (notes.isEmpty() ? "" : "\n" + notes);
  }

  private String status(FleetMember member) {
    if (!member.online()) {
      return "offline";
    }
    return health(member).ok() ? "online" : "degraded";
  }

  private List<String> notes(FleetMember member) {
    PublishedHealth health = health(member);
    List<String> notes = new ArrayList<>(health.causes());
    member
        .report()
        .update()
        .or(member.report()::refused)
        .map(Progress::message)
        .filter(note -> health.problems().stream().noneMatch(it -> it.containsValue(note)))
        .ifPresent(notes::add);
    notes.addAll(Parts.overrides(member.contents().own()));
    return notes;
  }

  private PublishedHealth health(FleetMember member) {
    List<String> offline =
        displays(inventory(member)).stream()
            .filter(id -> !available.getOrDefault(availability(member, id), true))
            .toList();
    return PublishedHealth.read(
        healths.getOrDefault(member.name(), new byte[0]), offline, member.report());
  }

  private static String bundles(Cursor inventory) {
    List<String> added =
        inventory.get("bundles").items().stream()
            .filter(bundle -> !text(bundle, "origin").equals("shipped"))
            .map(
                bundle ->
                    "%s %s (%s%s)"
                        .formatted(
                            text(bundle, "name"),
                            text(bundle, "version"),
                            text(bundle, "origin"),
                            text(bundle, "serving").equals("false") ? ", not serving" : ""))
            .toList();
    return added.isEmpty() ? "as shipped" : Words.list(added);
  }

  private Cursor inventory(FleetMember member) {
    return Payloads.parse(inventories.getOrDefault(member.name(), new byte[0]));
  }

  private boolean works(FleetMember member, String display) {
    return member.online() && available.getOrDefault(availability(member, display), false);
  }

  private static List<String> displays(Cursor inventory) {
    return inventory.get("displays").items().stream().flatMap(at -> at.name().stream()).toList();
  }

  private static String availability(FleetMember member, String display) {
    return member.name() + "/" + display + "/availability";
  }
}
