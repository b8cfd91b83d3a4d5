package io.segmenta.core.display;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.display.Display;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.gateway.BusStatus;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panels;
import io.segmenta.api.transport.Transport;
import io.segmenta.core.bus.Buses;
import io.segmenta.core.device.DeviceContext;
import io.segmenta.core.plan.ChipPlan;
import io.segmenta.core.plan.Plan;
import io.segmenta.core.plan.Planner;
import io.segmenta.core.plugin.DriverRefusal;
import io.segmenta.core.plugin.Drivers;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.plugin.InstalledDriver;
import io.segmenta.core.plugin.PluginException;
import io.segmenta.core.plugin.PluginOrigin;
import io.segmenta.core.plugin.Route;
import io.segmenta.core.plugin.Transports;
import io.segmenta.core.settings.DisplaySettings;
import io.segmenta.core.state.StateStore;
import io.segmenta.core.time.Alarm;
import io.segmenta.core.time.Threads;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.Values;
import io.segmenta.core.value.definition.NamedValues;
import io.segmenta.internal.display.PublishListener;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Connects displays to the plug-ins that serve them, as either come and go. All that happens on one
 * thread, in the order asked for, so it needs no lock and no caller's thread runs a plug-in's code.
 */
public final class PluginBinder implements AutoCloseable {

  /** Time for a last frame on a slow bus. A bus that hangs must not hold up a swap or a stop. */
  private static final Duration CLOSE_TIMEOUT = Duration.ofMillis(1500);

  /** How often a failed or slow plug-in is retried: seldom, as each try may hang a thread. */
  private static final Duration RETRY_INTERVAL = Duration.ofSeconds(10);

  private final ConcurrentNavigableMap<String, ManagedDisplay> displays =
      new ConcurrentSkipListMap<>();
  private final BinderThread thread = new BinderThread();
  private final CurrentLayout layout = new CurrentLayout(displays.values(), thread);
  private final DisplayContext context;
  private final Buses buses;
  private final Drivers drivers;
  private final Transports transports;
  private final Planner planner;
  private final Alarm retryAlarm;

  private final List<CompletableFuture<?>> closing = new ArrayList<>();

  private boolean finished;

  public PluginBinder(
      Time time,
      Buses buses,
      StateStore store,
      Values values,
      Problems problems,
      ProblemList health,
      PublishListener listener,
      ExecutorService callThreads) {
    this.buses = buses;
    DeviceContext devices =
        new DeviceContext(
            time, buses, store, problems, health, this::driverFailed, layout::whyNone);
    context = new DisplayContext(time, store, values, problems, listener, devices);
    drivers = new Drivers(callThreads, problems, health);
    transports = new Transports(callThreads);
    planner = new Planner(drivers, transports);
    retryAlarm = new Alarm(time, () -> replanAfter(drivers::retry));
  }

  public void addDriver(PluginOrigin pluginOrigin, Supplier<Optional<Driver>> service) {
    InstalledDriver driver = drivers.add(pluginOrigin, service);
    replanAfter(() -> drivers.load(driver));
  }

  public void removeDriver(long serviceId) {
    // At once, so that a driver whose bundle is gone is not blamed for failing.
    drivers.remove(serviceId);
    thread.later(() -> replan(displays.values()));
  }

  public void addTransport(PluginOrigin pluginOrigin, Transport transport) {
    replanAfter(() -> transports.add(pluginOrigin, transport));
  }

  /** Returns when its connections are closed, or a bus has been given enough time for that. */
  public void removeTransport(long serviceId) {
    replanAfter(() -> transports.remove(serviceId));
    awaitClosing();
  }

  public void usePanels(@Nullable Panels panels) {
    replanAfter(() -> planner.usePanels(panels));
  }

  /** Takes effect at once, while a layout that is leaving can still be used. */
  public void useLayout(@Nullable Layout service) {
    layout.use(service);
  }

  /** Starts a display, or gives the running one of that id new settings. */
  public ManagedDisplay configure(DisplaySettings settings) {
    return thread.call(
        () -> {
          ManagedDisplay display = displays.get(settings.id());
          Plan plan =
              planner.plan(settings, Optional.ofNullable(display).map(ManagedDisplay::plan));
          if (display == null) {
            display = start(plan);
          }
          adopt(Map.of(display, plan));
          replan(displaysWithoutRoute());
          return display;
        });
  }

  /**
   * Gives the running displays new settings in one step with an edit of the named values, so that
   * no glass shows new values in an old format. Those that are not among them stop.
   */
  public void reconfigure(List<DisplaySettings> all, Runnable editValues) {
    thread.call(
        () -> {
          Set<String> gone = new HashSet<>(displays.keySet());
          Map<ManagedDisplay, Plan> plans = new LinkedHashMap<>();
          for (DisplaySettings settings : all) {
            ManagedDisplay display = displays.get(settings.id());
            gone.remove(settings.id());
            if (display != null && !settings.equals(display.plan().settings())) {
              plans.put(display, planner.plan(settings, Optional.of(display.plan())));
            }
          }
          context
              .values()
              .together(
                  () -> {
                    editValues.run();
                    gone.forEach(id -> stop(id, FinalPicture.BLANK));
                    adopt(plans);
                  });
          replan(displaysWithoutRoute());
          return plans;
        });
  }

  /** Tells whether a display of this id runs, once all that was asked before has been done. */
  public boolean has(String id) {
    return thread.call(() -> displays.containsKey(id));
  }

  /** Stops a display. If it has left the configuration, its content goes in an hour. */
  public void remove(String id, FinalPicture finalPicture) {
    thread.later(
        () -> {
          if (stop(id, finalPicture) && finalPicture == FinalPicture.BLANK) {
            replan(displaysWithoutRoute());
          }
        });
  }

  /** Returns everything that is wrong with these values and displays, alone or together. */
  public List<Finding> check(NamedValues values, List<Map<String, Object>> configurations) {
    return thread.call(() -> planner.check(values, configurations));
  }

  /** Returns the faults of a display that would not keep it from running. */
  public List<String> warnings(
      Map<String, Object> configuration, Collection<Map<String, Object>> all) {
    return thread.call(() -> planner.warnings(configuration, all));
  }

  /** Returns how a display would run, and changes nothing. */
  public Plan plan(DisplaySettings settings) {
    return thread.call(() -> planner.plan(settings, Optional.empty()));
  }

  /** Leaves each glass with what stays true while the gateway is down. */
  public void showFinalPictures() {
    thread.later(
        () -> {
          finished = true;
          displays.values().forEach(display -> closing.add(display.stop(FinalPicture.DASHES)));
        });
    awaitClosing();
  }

  /** Tells whether all that was asked has reached the chips, or has failed to. */
  public boolean isIdle() {
    // A task gives a bus work, and a bus may give the binder a task.
    return thread.isIdle() && buses.isIdle() && thread.isIdle();
  }

  /** Runs a task once the timer, the binder and a worker have each responded. */
  public void probe(Runnable task) {
    new Alarm(context.time(), () -> thread.later(() -> buses.execute(task))).within(Duration.ZERO);
  }

  public List<Display> displays() {
    return List.copyOf(displays.values());
  }

  public Map<String, ManagedDisplay> running() {
    return Map.copyOf(displays);
  }

  public Optional<Display> display(String id) {
    return Optional.ofNullable(displays.get(id));
  }

  public List<DriverStatus> drivers() {
    return drivers.statuses();
  }

  public List<BusStatus> buses() {
    Map<String, List<String>> byBus = new TreeMap<>();
    displays.forEach(
        (id, display) ->
            display.plan().routes().stream()
                .map(Route::physicalBus)
                .distinct()
                .forEach(it -> byBus.computeIfAbsent(it, bus -> new ArrayList<>()).add(id)));
    return byBus.entrySet().stream()
        .map(bus -> new BusStatus(bus.getKey(), bus.getValue(), buses.isHanging(bus.getKey())))
        .toList();
  }

  @Override
  public void close() {
    displays.keySet().forEach(id -> remove(id, FinalPicture.AS_IT_IS));
    awaitClosing();
    retryAlarm.cancel();
    thread.stop();
  }

  private ManagedDisplay start(Plan plan) {
    ManagedDisplay display = new ManagedDisplay(plan, context);
    layout.add(display, () -> displays.put(display.id(), display));
    context.store().track(display.id(), display::snapshot);
    return display;
  }

  /** Tells whether it was running. */
  private boolean stop(String id, FinalPicture finalPicture) {
    ManagedDisplay display = displays.remove(id);
    if (display != null) {
      closing.add(display.stop(finalPicture));
      if (finalPicture == FinalPicture.BLANK) {
        context.values().withdraw(id);
        context.store().drop(id);
      }
    }
    return display != null;
  }

  private void driverFailed(InstalledDriver driver, PluginException cause) {
    replanAfter(() -> drivers.setAside(driver, cause));
  }

  private void replanAfter(Runnable change) {
    thread.later(
        () -> {
          change.run();
          replan(displays.values());
        });
  }

  private void replan(Collection<ManagedDisplay> some) {
    if (!finished) {
      Map<ManagedDisplay, Plan> plans = new LinkedHashMap<>();
      for (ManagedDisplay display : some) {
        Plan before = display.plan();
        plans.put(display, planner.plan(before.settings(), Optional.of(before)));
      }
      adopt(plans);
    }
  }

  private void adopt(Map<ManagedDisplay, Plan> offered) {
    List<Plan> taken = new ArrayList<>();
    for (ManagedDisplay other : displays.values()) {
      if (!offered.containsKey(other)) {
        taken.add(other.plan());
      }
    }
    // A display that has its place keeps it against one that wants it too.
    Map<ManagedDisplay, Plan> plans = new LinkedHashMap<>();
    offered.keySet().stream()
        .sorted(Comparator.comparing(display -> display.plan().routes().isEmpty()))
        .forEach(it -> plans.put(it, Planner.claim(requireNonNull(offered.get(it)), taken)));
    closing.removeIf(Future::isDone);
    plans.forEach((display, plan) -> closing.add(display.releaseFor(plan)));
    plans.forEach((display, plan) -> BinderThread.attempt(() -> display.adopt(plan)));
    plans.forEach((display, plan) -> plan.chips().forEach(it -> handleRefusals(display.id(), it)));
    if (drivers.anyToRetry()
        || transports.anyUndecided()
        || plans.values().stream()
            .flatMap(it -> it.chips().stream())
            .anyMatch(PluginBinder::isWorthARetry)) {
      retryAlarm.within(RETRY_INTERVAL);
    }
  }

  private void handleRefusals(String display, ChipPlan plan) {
    Optional<InstalledDriver> chosen = plan.encoder().map(Encoder::driver);
    if (chosen.isPresent()
        && plan.refusals().stream().noneMatch(it -> it.driver().equals(chosen.get()))) {
      for (DriverRefusal refusal : plan.refusals()) {
        drivers.handleRefusal(refusal, display, serves(refusal.driver()));
      }
    }
  }

  private boolean serves(InstalledDriver driver) {
    return displays.values().stream()
        .flatMap(display -> display.plan().chips().stream())
        .flatMap(chip -> chip.encoder().stream())
        .anyMatch(encoder -> encoder.driver().equals(driver));
  }

  private static boolean isWorthARetry(ChipPlan plan) {
    return plan.lacksRoute()
        || plan.refusals().stream().anyMatch(refusal -> refusal.failure().isPresent());
  }

  /** Returns those that may be waiting for a place that another display has just given up. */
  private List<ManagedDisplay> displaysWithoutRoute() {
    buses.removeUnused();
    return displays.values().stream()
        .filter(display -> display.plan().chips().stream().anyMatch(ChipPlan::lacksRoute))
        .filter(it -> it.plan().findings().stream().anyMatch(f -> f.kind() == Finding.Kind.SETTING))
        .toList();
  }

  /** Waits for the ports given up so far. One that outlasts the wait is not waited for again. */
  private void awaitClosing() {
    if (!thread.isStopped()) {
      Threads.await(thread.call(this::takeClosing), CLOSE_TIMEOUT);
    }
  }

  private Future<?> takeClosing() {
    Future<?> all = CompletableFuture.allOf(closing.toArray(CompletableFuture<?>[]::new));
    closing.clear();
    return all;
  }
}
