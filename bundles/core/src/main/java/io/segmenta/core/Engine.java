package io.segmenta.core;

import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panels;
import io.segmenta.api.transport.ConfiguredChip;
import io.segmenta.core.bus.Buses;
import io.segmenta.core.bus.TraceFile;
import io.segmenta.core.display.PluginBinder;
import io.segmenta.core.plugin.LayoutTracker;
import io.segmenta.core.settings.DisplaySettings;
import io.segmenta.core.settings.SettingsReader;
import io.segmenta.core.state.SavedState;
import io.segmenta.core.state.StateFile;
import io.segmenta.core.state.StateFormat;
import io.segmenta.core.state.StateStore;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Threads;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.Values;
import io.segmenta.core.value.ValuesHost;
import io.segmenta.core.value.definition.NamedValues;
import io.segmenta.core.value.keep.Keeper;
import io.segmenta.core.value.keep.KeptStore;
import io.segmenta.internal.display.DisplayChip;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;

/** The core's parts, put together. It knows nothing of the framework, so tests can run it. */
final class Engine implements AutoCloseable {
  /** The note in which the kept values reach the next core, even if the disk has failed. */
  private static final String KEPT_NOTE = "core.kept-values";

  /**
   * The note in which {@code max-step} gets its last good readings from a stop to the next start.
   */
  private static final String STEP_NOTE = "core.max-step";

  final Time time;
  final ProblemList health;

  final Listeners listeners;
  final TraceFile trace;
  final Buses buses;
  final StateStore store;
  final Values values;
  final PluginBinder binder;
  final LayoutTracker<Layout> layout;
  final LayoutTracker<Panels> panels;

  /** Runs when the values need other topics or requests. */
  volatile Runnable interestsChanged = () -> {};

  private final Problems problems;
  private final KeptStore kept;
  private volatile NamedValues named = NamedValues.NONE;
  private String namedJson = "{}";
  private final ExecutorService background = Threads.onDemand("background");

  /**
   * Starts with no display and no plug-in.
   *
   * @param handedOver what the core's last run in this process left, which is newer than the file
   */
  Engine(Time time, Problems problems, Optional<Path> stateFile, Optional<String> handedOver) {
    health = new ProblemList(time::wall, time::nanos);
    Optional<StateFile> file = stateFile.map(path -> new StateFile(path, time, problems, health));
    this.time = time;
    this.problems = problems;
    Optional<SavedState> taken = takeOver(handedOver, time.now());
    SavedState start = file.map(it -> it.load(taken)).or(() -> taken).orElse(SavedState.NOTHING);
    listeners = new Listeners(time, background, problems, health);
    trace = new TraceFile(problems, health);
    buses = new Buses(time, trace, this::configuredChips);
    store = new StateStore(start, file, time, background);
    values = new Values(start.values(), store.history(), time, new Host());
    store.trackValues(values::readings);
    kept =
        new KeptStore(
            stateFile.map(it -> it.resolveSibling("kept.jsonl")),
            time,
            background,
            problems,
            health);
    values.resume(kept.load(store.recall(KEPT_NOTE)));
    store.forget(KEPT_NOTE);
    kept.track(values::kept);
    resumeStepLimits();
    binder = new PluginBinder(time, buses, store, values, problems, health, listeners, background);
    layout = new LayoutTracker<>(Layout.class, background, binder::useLayout);
    panels = new LayoutTracker<>(Panels.class, background, binder::usePanels);
  }

  /**
   * Takes the {@code values} section as JSON. A faulty one is reported, and changes nothing.
   *
   * @param displays the properties of all displays by their ids, as JSON, if the same save may have
   *     changed those. The running ones change in one step with the values.
   */
  synchronized void nameValues(String json, Optional<String> displays) {
    if (json.equals(namedJson)) {
      health.clear(NamedValues.class);
      return;
    }
    NamedValues read = NamedValues.read(json);
    List<String> faults =
        read.faults().stream().map(it -> String.join(".", it.path()) + ": " + it.cause()).toList();
    reportFaults(NamedValues.class, faults);
    if (read.faults().isEmpty()) {
      displays
          .flatMap(Engine::settings)
          .ifPresentOrElse(
              all -> binder.reconfigure(all, () -> values.name(read)), () -> values.name(read));
      named = read;
      namedJson = json;
    }
  }

  /** Reports the faults of a configuration, which stay raised until its owner reports none. */
  void reportFaults(Object owner, List<String> faults) {
    faults.forEach(fault -> problems.report(Problem.of(fault)));
    health.set(
        owner,
        faults.stream()
            .map(it -> HealthProblem.of(ProblemKind.CONFIGURATION, FailureMode.REFUSED, it))
            .toList());
  }

  /**
   * Starts a kept value anew.
   *
   * @throws RefusedException if none has that name, or the file cannot be written
   */
  void startAnew(String name) {
    values.forget(name);
    if (!kept.write()) {
      throw new RefusedException(
          Words.quote(name)
              + " starts anew, but that cannot be saved yet, so a restart would undo it");
    }
  }

  /** Writes all that the next start needs. */
  void saveAtStop() {
    values.stepLimits().ifPresent(json -> store.save(STEP_NOTE, json));
    store.write();
    kept.writeAtStop();
  }

  /** Checks displays together with the named values that run. */
  List<Finding> check(List<Map<String, Object>> displays) {
    return binder.check(named, displays);
  }

  /** Returns the text for the next run. Call it after {@link #close()}. */
  String handover(Moment now) {
    store.keep(KEPT_NOTE, kept.handover());
    return StateFormat.inMemory(now).write(store.everything());
  }

  private void resumeStepLimits() {
    try {
      store.recall(STEP_NOTE).ifPresent(values::resumeStepLimits);
    } catch (RefusedException e) {
      problems.report(
          Problem.of("cannot read the last good readings of max-step: " + Words.cause(e)));
    }
    store.forget(STEP_NOTE);
  }

  private Optional<SavedState> takeOver(Optional<String> handedOver, Moment now) {
    try {
      return handedOver.map(StateFormat.inMemory(now)::read);
    } catch (RefusedException e) {
      problems.report(Problem.of("cannot take over from the last core: " + Words.cause(e)));
      return Optional.empty();
    }
  }

  /** Returns nothing if any is faulty, which its own configuration is going to report. */
  private static Optional<List<DisplaySettings>> settings(String displays) {
    List<DisplaySettings> all = new ArrayList<>();
    for (Cursor display : Cursor.root(Json.parse(displays)).entries()) {
      Map<String, Object> properties = new HashMap<>();
      display.entries().forEach(it -> properties.put(it.key(), it.text().orElse("")));
      SettingsReader.Result read = SettingsReader.read(properties);
      if (!read.findings().isEmpty()) {
        return Optional.empty();
      }
      all.add(read.settings().orElseThrow());
    }
    return Optional.of(all);
  }

  private List<ConfiguredChip> configuredChips() {
    return binder.displays().stream().flatMap(Engine::chipsOf).toList();
  }

  private static Stream<ConfiguredChip> chipsOf(Display display) {
    return DisplayChip.of(display).stream()
        .map(DisplayChip::description)
        .map(chip -> new ConfiguredChip(display.id(), chip.bus(), chip.endpoint()));
  }

  @Override
  public void close() {
    binder.close();
    saveAtStop();
    buses.close();
    trace.close();
    Threads.stop(background);
  }

  private final class Host implements ValuesHost {
    @Override
    public void report(Problem problem) {
      problems.report(problem);
    }

    @Override
    public ProblemList health() {
      return health;
    }

    @Override
    public void save(boolean atOnce) {
      if (atOnce) {
        store.changedUrgently();
      } else {
        store.changed();
      }
    }

    @Override
    public void saveKept(Keeper.SaveUrgency urgency) {
      kept.changed(urgency);
    }

    @Override
    public void interestsChanged() {
      interestsChanged.run();
    }
  }
}
