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
import io.segmenta.core.plugin.LayoutService;
import io.segmenta.core.state.SavedState;
import io.segmenta.core.state.StateFile;
import io.segmenta.core.state.StateFormat;
import io.segmenta.core.state.StateStore;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Threads;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.NamedValues;
import io.segmenta.core.value.Values;
import io.segmenta.internal.display.DisplayChip;
import io.segmenta.support.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;

/** The core's parts, put together. It knows nothing of the framework, so tests can run it. */
final class Engine implements AutoCloseable {
  /** The problems that the core has at this moment. */
  final ProblemList health;

  final Listeners listeners;
  final TraceFile trace;
  final Buses buses;
  final StateStore store;
  final Values values;
  final PluginBinder binder;
  final LayoutService<Layout> layout;
  final LayoutService<Panels> panels;

  /** Hears that the values want other topics. */
  volatile Runnable interestsChanged = () -> {};

  private final Problems problems;
  private volatile NamedValues named = NamedValues.NONE;
  private String namedJson = "{}";
  private final ExecutorService errands = Threads.onDemand("errand");

  /**
   * Starts with no display and no plug-in.
   *
   * @param handedOver what the core's last run in this process left, which is newer than the file
   */
  Engine(Time time, Problems problems, Optional<Path> stateFile, Optional<String> handedOver) {
    health = new ProblemList(time::wall, time::nanos);
    Optional<StateFile> file = stateFile.map(path -> new StateFile(path, time, problems, health));
    SavedState start = file.map(StateFile::load).orElse(SavedState.NOTHING);
    try {
      start = handedOver.map(StateFormat.inMemory(time.now())::read).orElse(start);
    } catch (RefusedException e) {
      problems.report(Problem.of("cannot take over from the last core: " + Words.cause(e)));
    }
    this.problems = problems;
    listeners = new Listeners(time, errands, problems, health);
    trace = new TraceFile(problems, health);
    buses = new Buses(time, trace, this::configuredChips);
    store = new StateStore(start, file, time, errands);
    values = new Values(start.values(), store.history(), time, new ValuesHost());
    store.trackValues(values::readings);
    binder = new PluginBinder(time, buses, store, values, problems, health, listeners, errands);
    layout = new LayoutService<>(Layout.class, errands, binder::useLayout);
    panels = new LayoutService<>(Panels.class, errands, binder::usePanels);
  }

  /** Takes the {@code values} section as JSON. A faulty one is reported, and changes nothing. */
  synchronized void nameValues(String json) {
    if (json.equals(namedJson)) {
      health.clear(NamedValues.class);
      return;
    }
    NamedValues read = NamedValues.read(json);
    List<String> faults =
        read.faults().stream().map(it -> String.join(".", it.path()) + ": " + it.cause()).toList();
    faults.forEach(fault -> problems.report(Problem.of(fault)));
    health.set(
        NamedValues.class,
        faults.stream()
            .map(it -> HealthProblem.of(ProblemKind.CONFIGURATION, FailureMode.REFUSED, it))
            .toList());
    if (read.faults().isEmpty()) {
      values.name(read);
      named = read;
      namedJson = json;
    }
  }

  /** Checks displays together with the named values that run. */
  List<Finding> check(List<Map<String, Object>> displays) {
    return binder.check(named, displays);
  }

  /** Returns the text for the next run. Call it after {@link #close()}. */
  String handover(Moment now) {
    return StateFormat.inMemory(now).write(store.everything());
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
    store.write();
    buses.close();
    trace.close();
    Threads.stop(errands);
  }

  private final class ValuesHost implements Values.Host {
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
    public void interestsChanged() {
      interestsChanged.run();
    }
  }
}
