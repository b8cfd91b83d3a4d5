package io.segmenta.core.display;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.display.Display;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.gateway.BusStatus;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.HealthProblem;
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
import io.segmenta.core.plugin.GuardedLayout;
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
import io.segmenta.core.value.NamedValues;
import io.segmenta.core.value.Values;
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
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Connects displays to the plug-ins that serve them, as either come and go. All that happens on one
 * thread, in the order asked for, so it needs no lock and no caller's thread runs a plug-in's code.
 */
public final class PluginBinder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PluginBinder.class);

  /** Time for a last frame on a slow bus. A bus that hangs must not hold up a swap or a stop. */
  private static final Duration BUS_PATIENCE = Duration.ofMillis(1500);

  /** How often a failed or slow plug-in is asked again: seldom, as each try may hang a thread. */
  private static final Duration SECOND_CHANCE = Duration.ofSeconds(10);

  private static final HealthProblem NO_LAYOUT =
      PluginException.missing("waiting for the layout bundle").problem();

  private final ConcurrentNavigableMap<String, ManagedDisplay> displays =
      new ConcurrentSkipListMap<>();
  private final ExecutorService control = Executors.newSingleThreadExecutor(Threads.named("core"));
  private final DisplayContext context;
  private final Buses buses;
  private final Drivers drivers;
  private final Transports transports;
  private final Planner planner;
  private final Alarm secondChance;
  private final Object layoutLock = new Object();
  private final List<CompletableFuture<?>> closing = new ArrayList<>();
  private final AtomicInteger tasks = new AtomicInteger();
  private @Nullable Layout layout;
  private long layouts;
  private volatile HealthProblem whyNoLayout = NO_LAYOUT;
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
            time, buses, store, problems, health, this::driverFailed, () -> whyNoLayout);
    context = new DisplayContext(time, store, values, problems, listener, devices);
    drivers = new Drivers(callThreads, problems, health);
    transports = new Transports(callThreads);
    planner = new Planner(drivers, transports);
    secondChance = new Alarm(time, () -> rewireAfter(drivers::retry));
  }

  public void addDriver(PluginOrigin pluginOrigin, Supplier<Optional<Driver>> service) {
    InstalledDriver driver = drivers.add(pluginOrigin, service);
    rewireAfter(() -> drivers.load(driver));
  }

  public void removeDriver(long serviceId) {
    // At once, so that a driver whose bundle is gone is not blamed for failing.
    drivers.remove(serviceId);
    later(() -> replan(displays.values()));
  }

  public void addTransport(PluginOrigin pluginOrigin, Transport transport) {
    rewireAfter(() -> transports.add(pluginOrigin, transport));
  }

  /** Returns when its connections are closed, or a bus has been given enough time for that. */
  public void removeTransport(long serviceId) {
    rewireAfter(() -> transports.remove(serviceId));
    awaitClosing();
  }

  public void usePanels(@Nullable Panels panels) {
    rewireAfter(() -> planner.usePanels(panels));
  }

  /** Takes effect at once, while a layout that is leaving can still be used. */
  public void useLayout(@Nullable Layout service) {
    synchronized (layoutLock) {
      long serial = ++layouts;
      whyNoLayout = NO_LAYOUT;

      handOut(
          service == null
              ? null
              : new GuardedLayout(service, cause -> later(() -> dropLayout(serial, cause))));
    }
  }

  /** Starts a display, or gives the running one of that id new settings. */
  public ManagedDisplay configure(DisplaySettings settings) {
    return ask(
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
    ask(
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
    return ask(() -> displays.containsKey(id));
  }

  /** Stops a display. If it has left the configuration, its content goes in an hour. */
  public void remove(String id, FinalPicture finalPicture) {
    later(
        () -> {
          if (stop(id, finalPicture) && finalPicture == FinalPicture.BLANK) {
            replan(displaysWithoutRoute());
          }
        });
  }

  /** Returns everything that is wrong with these values and displays, alone or together. */
  public List<Finding> check(NamedValues values, List<Map<String, Object>> configurations) {
    return ask(() -> planner.check(values, configurations));
  }

  /** Returns what is amiss with a display, but would not keep it from running. */
  public List<String> warnings(
      Map<String, Object> configuration, Collection<Map<String, Object>> all) {
    return ask(() -> planner.warnings(configuration, all));
  }

  /** Returns how a display would run, and changes nothing. */
  public Plan plan(DisplaySettings settings) {
    return ask(() -> planner.plan(settings, Optional.empty()));
  }

  /** Leaves each glass with what stays true while the gateway is down. */
  public void showFinalPictures() {
    later(
        () -> {
          finished = true;
          displays.values().forEach(display -> closing.add(display.stop(FinalPicture.DASHES)));
        });
    awaitClosing();
  }

  /** Tells whether all that was asked has reached the chips, or has failed to. */
  public boolean isIdle() {
    // A task gives a bus work, and a bus may give the binder a task.
    return tasks.get() == 0 && buses.isIdle() && tasks.get() == 0;
  }

  /** Runs a task once the timer, the binder and a worker have each shown that they live. */
  public void probe(Runnable task) {
    new Alarm(context.time(), () -> later(() -> buses.execute(task))).within(Duration.ZERO);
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
    secondChance.cancel();
    Threads.stop(control);
  }

  private ManagedDisplay start(Plan plan) {
    ManagedDisplay display = new ManagedDisplay(plan, context);
    synchronized (layoutLock) {
      display.useLayout(layout);
      displays.put(display.id(), display);
    }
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

  private void handOut(@Nullable Layout next) {
    layout = next;
    displays.values().forEach(display -> attempt(() -> display.useLayout(next)));
  }

  private void dropLayout(long serial, PluginException cause) {
    synchronized (layoutLock) {
      if (serial == layouts && layout != null) {
        whyNoLayout = cause.problem();
        handOut(null);
      }
    }
  }

  private void driverFailed(InstalledDriver driver, PluginException cause) {
    rewireAfter(() -> drivers.setAside(driver, cause));
  }

  private void rewireAfter(Runnable change) {
    later(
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
    plans.forEach((display, plan) -> attempt(() -> display.adopt(plan)));
    plans.forEach((display, plan) -> plan.chips().forEach(it -> hearObjections(display.id(), it)));
    if (drivers.anyToRetry()
        || transports.anyUndecided()
        || plans.values().stream()
            .flatMap(it -> it.chips().stream())
            .anyMatch(PluginBinder::mayImprove)) {
      secondChance.within(SECOND_CHANCE);
    }
  }

  private void hearObjections(String display, ChipPlan plan) {
    Optional<InstalledDriver> taker = plan.encoder().map(Encoder::driver);
    if (taker.isPresent()
        && plan.objections().stream().noneMatch(it -> it.driver().equals(taker.get()))) {
      for (DriverRefusal objection : plan.objections()) {
        drivers.passOver(objection, display, serves(objection.driver()));
      }
    }
  }

  private boolean serves(InstalledDriver driver) {
    return displays.values().stream()
        .flatMap(display -> display.plan().chips().stream())
        .flatMap(chip -> chip.encoder().stream())
        .anyMatch(encoder -> encoder.driver().equals(driver));
  }

  private static boolean mayImprove(ChipPlan plan) {
    return plan.lacksRoute()
        || plan.objections().stream().anyMatch(objection -> objection.failure().isPresent());
  }

  /** Returns those that may be waiting for a place that another display has just given up. */
  private List<ManagedDisplay> displaysWithoutRoute() {
    buses.tidy();
    return displays.values().stream()
        .filter(display -> display.plan().chips().stream().anyMatch(ChipPlan::lacksRoute))
        .filter(it -> it.plan().findings().stream().anyMatch(f -> f.kind() == Finding.Kind.SETTING))
        .toList();
  }

  /** Waits for the ports given up so far. One that outlasts the wait is not waited for again. */
  private void awaitClosing() {
    if (!control.isShutdown()) {
      Threads.await(ask(this::takeClosing), BUS_PATIENCE);
    }
  }

  private Future<?> takeClosing() {
    Future<?> all = CompletableFuture.allOf(closing.toArray(CompletableFuture<?>[]::new));
    closing.clear();
    return all;
  }

  private void later(Runnable task) {
    tasks.incrementAndGet();
    try {
      control.execute(
          () -> {
            attempt(task);
            tasks.decrementAndGet();
          });
    } catch (RejectedExecutionException e) {
      LOG.debug("The core has stopped", e);
    }
  }

  private static void attempt(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error e) {
      LOG.error("Cannot connect the displays to their plug-ins", e);
    }
  }

  private <T> T ask(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, control).join();
  }
}
