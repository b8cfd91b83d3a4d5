package io.segmenta.core.preview;

import io.segmenta.api.display.IconState;
import io.segmenta.api.follow.Delivery;
import io.segmenta.api.follow.Retention;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Rendering;
import io.segmenta.api.layout.Value;
import io.segmenta.api.value.Preview;
import io.segmenta.core.settings.ContentSettings;
import io.segmenta.core.settings.Entries;
import io.segmenta.core.settings.FieldEntry;
import io.segmenta.core.settings.Page;
import io.segmenta.core.settings.StyledValue;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.Change;
import io.segmenta.core.value.ValueSnapshot;
import io.segmenta.core.value.Values;
import io.segmenta.core.value.ValuesHost;
import io.segmenta.core.value.definition.Availability;
import io.segmenta.core.value.definition.Declaration;
import io.segmenta.core.value.definition.Definition;
import io.segmenta.core.value.definition.NamedValues;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.keep.KeptSnapshot;
import io.segmenta.core.value.payload.Selection;
import io.segmenta.core.value.payload.StepLog;
import io.segmenta.core.value.reading.Age;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.json.Json;
import io.segmenta.support.keys.AdminProperties;
import io.segmenta.support.keys.DisplayKeys;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.protocol.TopicFilters;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One field of a display that has values of its own, and neither a timer nor a chip. */
public final class FieldPreview implements ValuesHost {
  private static final int SHOWN_JSON = 200;

  private final Map<String, Map<String, String>> steps = new LinkedHashMap<>();
  private final Map<String, String> messages;
  private final Time time;
  private final ValueSnapshot start;
  private final KeptSnapshot kept;

  /** Starts from the readings and the kept values of the running gateway. */
  public FieldPreview(
      Map<String, String> messages, ValueSnapshot start, KeptSnapshot kept, Moment now) {
    this.kept = kept;
    this.messages = messages;
    this.start = start;
    this.time = new StoppedTime(now);
  }

  /** Works the preview out, as {@link Previewer#preview} tells. */
  public Preview run(
      String valuesJson,
      Map<String, Object> display,
      Panel panel,
      Optional<String> page,
      String field,
      Layout layout) {
    NamedValues named = NamedValues.read(valuesJson);
    Cursor root = AdminProperties.read(display, DisplayKeys.PROPERTIES);
    ContentSettings settings = ContentSettings.read(root);
    settings.checkInputs(named.nameSet(), (path, cause) -> root.fault(cause));
    Stream.concat(named.faults().stream(), root.faults().stream())
        .findFirst()
        .ifPresent(
            fault -> {
              throw new RefusedException(fault.cause());
            });
    String name = known("field", field, panel.fields().keySet());
    FieldEntry entry = entry(settings, page, name);
    Reading reading =
        entry
            .feed()
            .followed()
            .map(
                it ->
                    follow(
                        Entries.FIELDS + name,
                        new Declaration(asIfAvailable(it), entry::check, true),
                        named))
            .filter(it -> !it.isWaiting() || entry.feed().initial().isEmpty())
            .orElseGet(
                () ->
                    entry.prepare(
                        Reading.of(commanded(entry), Optional.of(Age.startingAt(time.nanos())))));
    StyledValue styled = entry.present(reading, panel.icons().keySet(), time.now());
    if (!styled.value().equals(reading.value())) {
      steps(Entries.FIELDS + name).step("style", styled.value());
    }
    Rendering rendering =
        layout.render(
            Objects.requireNonNull(panel.fields().get(name)), styled.format(), styled.value());
    boolean dashes = Numerals.isDashes(styled.value(), styled.format());
    return new Preview(
        listedSteps(),
        rendering,
        litIcons(styled, panel),
        reading.absence().filter(it -> dashes).map(Absence::toString));
  }

  @Override
  public void report(Problem problem) {
    // A preview tells of a refusal in its steps.
  }

  @Override
  public void save(boolean atOnce) {
    // Nothing of a preview lasts.
  }

  @Override
  public StepLog steps(String target) {
    Map<String, String> own =
        steps.computeIfAbsent(
            target.contains(".") ? target : "values." + target, unused -> new LinkedHashMap<>());
    return (key, result) -> {
      own.remove(key);
      own.put(key, describe(result));
    };
  }

  private Value commanded(FieldEntry entry) {
    boolean takesText = entry.feed().followed().isEmpty() && messages.containsKey("");
    return takesText
        ? Scalars.text(messages.getOrDefault("", ""))
        : entry.feed().initial().orElse(Value.BLANK);
  }

  private Reading follow(String target, Declaration declaration, NamedValues named) {
    Map<String, Definition> needed = named.neededBy(declaration.definition());
    needed.replaceAll((name, definition) -> asIfAvailable(definition));
    Values values = new Values(start, time, this);
    values.resume(kept);
    AtomicReference<Reading> reading = new AtomicReference<>();
    Consumer<List<Change>> listener = changes -> reading.set(changes.get(0).reading());
    values.name(new NamedValues(needed, List.copyOf(needed.keySet()), List.of()));
    values.declare("preview", Map.of(target, declaration), listener, listener);
    Set<String> sources =
        Stream.concat(needed.values().stream(), Stream.of(declaration.definition()))
            .flatMap(it -> it.selection().stream())
            .map(Selection::filter)
            .collect(Collectors.toCollection(TreeSet::new));
    messages.forEach(
        (topic, payload) ->
            values.deliver(List.of(delivery(topic, payload, sources, values.filters().keySet()))));
    return Objects.requireNonNull(reading.get());
  }

  private static Delivery delivery(
      String topic, String payload, Set<String> sources, Set<String> filters) {
    Set<String> matching =
        topic.isEmpty()
            ? sources
            : filters.stream()
                .filter(it -> TopicFilters.matches(it, topic))
                .collect(Collectors.toSet());
    if (matching.isEmpty() || (topic.isEmpty() && sources.size() > 1)) {
      throw new RefusedException(
          (topic.isEmpty()
                  ? "say which topic the payload is on"
                  : "nothing here follows " + Words.quote(topic))
              + "; the field depends on "
              + Words.list(filters));
    }
    return new Delivery(
        topic.isEmpty() ? sources.iterator().next() : topic,
        matching,
        payload.getBytes(StandardCharsets.UTF_8),
        Retention.PLAIN,
        Duration.ZERO);
  }

  private Definition asIfAvailable(Definition definition) {
    Optional<Availability> told =
        definition
            .available()
            .filter(
                it ->
                    messages.keySet().stream()
                        .anyMatch(topic -> TopicFilters.matches(it.selection().filter(), topic)));
    return new Definition(
        definition.source(),
        definition.steps(),
        definition.staleAfter(),
        told,
        Optional.empty(),
        definition.maxStep(),
        definition.keepSettings());
  }

  private List<Preview.Step> listedSteps() {
    List<Preview.Step> listed = new ArrayList<>();
    steps.forEach(
        (value, own) ->
            own.forEach((key, result) -> listed.add(new Preview.Step(value, key, result))));
    return listed;
  }

  private static FieldEntry entry(ContentSettings settings, Optional<String> page, String field) {
    FieldEntry own = settings.entries().fields().getOrDefault(field, FieldEntry.PLAIN);
    List<String> names = settings.pages().stream().map(Page::name).toList();
    return page.map(
            name ->
                settings
                    .pages()
                    .get(names.indexOf(known("page", name, names)))
                    .entries()
                    .fields()
                    .getOrDefault(field, own))
        .orElse(own);
  }

  private static Frame litIcons(StyledValue styled, Panel panel) {
    return panel.icons().entrySet().stream()
        .filter(icon -> styled.unitIcons().get(icon.getKey()) == IconState.ON)
        .map(icon -> icon.getValue().pins())
        .reduce(Frame.EMPTY, Frame::with);
  }

  private static String known(String kind, String name, Collection<String> names) {
    return Words.match(name, names)
        .orElseThrow(() -> new RefusedException(Words.unknown(kind, name, names)));
  }

  private static String describe(Object result) {
    if (result instanceof Reading reading) {
      return reading
          .absence()
          .map(why -> "no value: " + why)
          .orElseGet(
              () ->
                  reading.value().written()
                      + reading.unit().map(unit -> " " + unit.symbol()).orElse(""));
    }
    String text = result instanceof Node node ? Json.write(node) : result.toString();
    return text.length() > SHOWN_JSON ? text.substring(0, SHOWN_JSON) + "..." : text;
  }

  private record StoppedTime(Moment moment) implements Time {
    @Override
    public long nanos() {
      return moment.nanos();
    }

    @Override
    public Instant wall() {
      return moment.wall();
    }

    @Override
    public Future<?> schedule(long deadline, Runnable task) {
      return new CompletableFuture<>();
    }
  }
}
