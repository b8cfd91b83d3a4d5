package io.segmenta.core.device;

import io.segmenta.api.display.Counters;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.core.bus.ChipPort;
import io.segmenta.core.bus.DriverLines;
import io.segmenta.core.bus.KeyScan;
import io.segmenta.core.bus.TrafficCounters;
import io.segmenta.core.content.Look;
import io.segmenta.core.plan.ChipPlan;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.plugin.Route;
import io.segmenta.core.settings.ChipSettings.Hardware;
import io.segmenta.core.time.Time;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One chip's port, encoder and GPIO lines. The device's lock guards it. */
final class ChipOutput {
  private final String id;
  private final DeviceContext context;
  private final ChipPort.Events events;
  private final TrafficCounters traffic = new TrafficCounters();
  private DriverLines lines;
  private Optional<Route> singleLines = Optional.empty();
  private @Nullable ChipPort port;
  private @Nullable Encoder encoder;
  private boolean paused = true;
  private boolean hasFailed;

  /**
   * @param id names the chip in the state that the next core takes over
   */
  ChipOutput(String id, DeviceContext context, ChipPort.Events events) {
    this.id = id;
    this.context = context;
    this.events = events;
    lines = context.buses().driverLines();
  }

  Optional<Route> route() {
    return Optional.ofNullable(port).map(ChipPort::route);
  }

  Optional<Encoder> encoder() {
    return Optional.ofNullable(encoder);
  }

  Counters counters() {
    return traffic.counters();
  }

  boolean isReached() {
    return port != null && !paused && port.isReached();
  }

  /** Tells whether the driver has driven GPIO lines that no transport serves any more. */
  boolean hasLostLines() {
    return lines.areDriven() && singleLines.isEmpty();
  }

  /** Counts a recovery when the chip is online again after a failure. */
  void noteOnline(boolean online) {
    if (online && hasFailed) {
      traffic.recovered();
    }
    hasFailed = !online && (hasFailed || failure().isPresent());
  }

  Optional<HealthProblem> failure() {
    return port == null ? Optional.empty() : port.failure();
  }

  /**
   * Lets go of the port unless the plan keeps it. This comes before any display connects, since a
   * multiplexer must lose all its old connections at once, and two displays may trade places.
   */
  CompletableFuture<?> releaseFor(ChipPlan plan, Hardware before) {
    ChipPort old = port;
    if (old != null && plan.route().filter(old.route()::equals).isPresent()) {
      return lines.reroute(plan.singleLines());
    }
    boolean sameHardware = plan.settings().hardware().equals(before);
    // With no route yet, as while another display has its new place, only the settings can tell.
    if (old != null && !plan.route().map(old.route()::leadsToSamePlace).orElse(sameHardware)) {
      blank();
    }
    return sameHardware
        ? CompletableFuture.allOf(releasePort(), lines.reroute(plan.singleLines()))
        : release();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Lines on another route were released before.
  void connect(ChipPlan plan, boolean faulty, @Nullable KeyScan keys) {
    lines.reroute(plan.singleLines());
    boolean samePort = port != null;
    if (port == null && plan.route().isPresent()) {
      port = context.buses().port(plan.route().get(), lines, traffic, events);
      if (context.store().wasLeftRunning(id, place(port.route()))) {
        port.assumeRunning();
      }
    }
    Encoder offered = plan.encoder().orElse(null);
    if (!samePort || !isInterchangeable(offered)) {
      encoder = offered;
    }
    // Without the layout bundle the chip is still refreshed, and can be given its dashes.

    paused = port == null || encoder == null || faulty;
    if (paused && port != null) {
      port.pause();
    }
    if (port != null) {
      port.scanKeys(keys);
    }
    // The refresh takes the lines again, through the transport that serves them now.
    if (lines.areDriven()
        && plan.singleLines().isPresent()
        && !plan.singleLines().equals(singleLines)) {
      refresh();
    }
    singleLines = plan.singleLines();
  }

  /** Sends a look in the chip's own SEG numbers, as {@link ChipPicture#of} converts it. */
  Device.Shown show(Look look, long now, boolean still, boolean mayBlink) {
    if (encoder == null) {
      Frame lit = look.controls().power() ? look.lit() : Frame.EMPTY;
      return new Device.Shown(new Picture(lit, look.controls().blink(), 1), Time.NEVER);
    }
    ChipPicture picture = ChipPicture.of(look, encoder.abilities(), now, still, mayBlink);
    show(picture.state());
    return new Device.Shown(picture.picture(), picture.nextChange());
  }

  private void show(ChipState state) {
    if (!paused && port != null && encoder != null) {
      port.want(encoder, state);
    }
  }

  void refresh() {
    if (port != null) {
      port.refresh();
    }
  }

  /** Leaves nothing on a glass that no display is going to update. */
  void blank() {
    show(ChipState.BLANK);
  }

  /** Gives the lines up, and the port once it has sent what is wanted. */
  CompletableFuture<?> release() {
    DriverLines old = lines;
    lines = context.buses().driverLines();
    return CompletableFuture.allOf(releasePort(), old.reroute(Optional.empty()));
  }

  private CompletableFuture<?> releasePort() {
    ChipPort old = port;
    port = null;
    paused = true;
    if (old == null) {
      return CompletableFuture.completedFuture(true);
    }
    if (old.isRunning()) {
      context.store().leftRunning(id, place(old.route()));
    }
    return old.stop();
  }

  // Keeping the encoder spares the chip a refresh whenever any other plug-in comes or goes.
  private boolean isInterchangeable(@Nullable Encoder offered) {
    return encoder != null
        && offered != null
        && !paused
        && encoder.driver().equals(offered.driver())
        && encoder.fullUpdates() == offered.fullUpdates();
  }

  /** Names a chip with its options, since other options are reason for a fresh start. */
  private static String place(Route route) {
    Endpoint endpoint = route.endpoint();
    return endpoint + " " + endpoint.chip() + " " + new TreeMap<>(endpoint.options());
  }
}
