package io.segmenta.core.device;

import io.segmenta.api.display.BindingStatus;
import io.segmenta.api.display.Health;
import io.segmenta.api.display.Plugin;
import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.core.bus.ChipPort;
import io.segmenta.core.content.Look;
import io.segmenta.core.plan.Plan;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.plugin.InstalledDriver;
import io.segmenta.core.plugin.PluginException;
import io.segmenta.core.time.Alarm;
import io.segmenta.core.time.Time;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * One chip, which shows the looks that it is handed. A display may call it under its own lock: the
 * device holds none while it tells the display of anything.
 */
public final class Device {
  /** Plug-ins come in any order, and a swap leaves a short gap. */
  private static final Duration WAIT_BEFORE_TELLING = Duration.ofSeconds(1);

  private static final HealthProblem STARTING =
      HealthProblem.of(ProblemKind.CHIP, FailureMode.STARTING, "starting");

  /** What a device tells its display. */
  public interface Events {
    void healthChanged();

    /** The chip is about to be refreshed with the latest look. */
    void beforeRefresh();
  }

  /**
   * What the glass makes of a look.
   *
   * @param nextChange when to hand the look in again, for a blink in software
   */
  public record Shown(Picture picture, long nextChange) {}

  private final DeviceContext context;
  private final Events events;
  private final ChipOutput output;
  private final Keypad keypad;
  private final Outages outages;
  private final Warnings warnings;
  private final Alarm refreshAlarm;
  private final Alarm outageAlarm;
  private Plan plan;
  private boolean adopted;
  private boolean hasLook;
  private boolean hasFailed;
  private boolean stopped;

  /** Makes a device that touches no bus until it has {@linkplain #adopt adopted} a plan. */
  public Device(Plan plan, DeviceContext context, Events events, KeyEvents keyEvents) {
    this.plan = plan;
    this.context = context;
    this.events = events;
    String id = plan.settings().id();
    output = new ChipOutput(id, context, new PortEvents());
    keypad = new Keypad(id, context, keyEvents);
    outages = new Outages(id, context.problems());
    warnings = new Warnings(id, context.problems(), context.time(), WAIT_BEFORE_TELLING);
    refreshAlarm = new Alarm(context.time(), this::refresh);
    outageAlarm = new Alarm(context.time(), this::tellOfOutage);
  }

  /**
   * Sends a look to the chip, without waiting for it.
   *
   * @param still whether no other look is to follow, so that a blink in software must stay lit
   */
  public synchronized Shown show(Look look, long now, boolean still) {
    Optional<Encoder> encoder = output.encoder();
    if (encoder.isEmpty()) {
      Frame lit = look.controls().power() ? look.lit() : Frame.EMPTY;
      return new Shown(new Picture(lit, look.controls().blink(), 1), Time.NEVER);
    }
    ChipPicture chipPicture = ChipPicture.of(look, encoder.get().abilities(), now, still);
    output.show(chipPicture.state());
    return new Shown(chipPicture.picture(), chipPicture.nextChange());
  }

  /** Says whether the display can draw. While it cannot, the device counts as offline. */
  public synchronized void setHasLook(boolean value) {
    hasLook = value;
  }

  /** Leaves nothing on a glass that no display is going to update. */
  public synchronized void blank() {
    output.blank();
  }

  public synchronized boolean isHigh(String button) throws IOException {
    return keypad.isHigh(plan.settings().buttons().getOrDefault(button, -1));
  }

  public synchronized Optional<Abilities> abilities() {
    return output.encoder().map(Encoder::abilities);
  }

  /** Returns the chip's name, in its driver's spelling if it has one. */
  public synchronized String chip() {
    return output.encoder().map(it -> it.model().id()).orElse(plan.settings().hardware().chip());
  }

  public synchronized Optional<Plugin> driver() {
    return output.encoder().map(encoder -> encoder.driver().pluginOrigin().plugin());
  }

  /** Returns the chip's health, together with that of the display's sources. */
  public synchronized Health health(List<BindingStatus> bindings) {
    Optional<String> reason =
        stopped ? Optional.of("it has been stopped") : whyOffline().map(HealthProblem::message);
    List<Plugin> transports =
        plan.route().stream()
            .flatMap(route -> route.transports().stream())
            .map(transport -> transport.pluginOrigin().plugin())
            .toList();
    return new Health(reason.isEmpty(), reason, transports, output.counters(), bindings);
  }

  /** Lets go of the bus unless the next plan keeps it. All devices do so before any adopts one. */
  public synchronized CompletableFuture<?> releaseFor(Plan next) {
    return CompletableFuture.allOf(
        output.releaseFor(next, plan.settings().hardware()), keypad.releaseFor(next));
  }

  /** Connects as the plan says. Hand in a look after this, then call {@link #reviewHealth}. */
  public synchronized void adopt(Plan next) {
    if (!next.settings().refresh().equals(plan.settings().refresh())) {
      refreshAlarm.cancel();
    }
    plan = next;
    adopted = true;
    if (!stopped) {
      output.connect(plan, keypad.connect(plan));
      Optional<String> whyNoLines =
          output.hasLostItsLines() && plan.findings().isEmpty()
              ? Optional.of(
                  "its chip's GPIO lines are not driven: they need the bundle transport-gpio")
              : Optional.empty();
      warnings.set(Stream.concat(plan.warnings().stream(), whyNoLines.stream()).toList());
      context
          .health()
          .set(
              warnings,
              Stream.concat(plan.whyNoButtons().stream(), whyNoLines.stream())
                  .map(
                      cause ->
                          PluginException.missing(cause).problem().onDisplay(plan.settings().id()))
                  .toList());
      plan.settings().refresh().ifPresent(refreshAlarm::within);
    }
  }

  /** Lets go of the chip for good, once it has been sent the last look. */
  public synchronized CompletableFuture<?> stop() {
    stopped = true;
    refreshAlarm.cancel();
    outageAlarm.cancel();
    warnings.set(List.of());
    context.health().clear(warnings);
    context.health().clear(this);
    return CompletableFuture.allOf(output.release(), keypad.release());
  }

  /** Reports an outage that has begun or ended. */
  public void reviewHealth() {
    Optional<HealthProblem> failure;
    boolean online;
    synchronized (this) {
      failure = output.failure();
      online = isOnline();
      context
          .health()
          .set(
              this,
              whyOffline()
                  .filter(it -> !stopped)
                  .map(it -> it.onDisplay(plan.settings().id()).asOutage())
                  .stream()
                  .toList());
      if (online && hasFailed) {
        output.countRecovery();
      }
      hasFailed = !online && (hasFailed || failure.isPresent());
      // The first look lacks nothing, though on a slow board it takes seconds to draw.
      if (adopted && !stopped && lack().isPresent()) {
        outageAlarm.within(WAIT_BEFORE_TELLING);
      }
    }
    long now = context.time().nanos();
    failure.ifPresent(cause -> outageAlarm.by(outages.failed(cause, now)));
    // Asked again after a failure, which another thread may have seen end before it was told.
    if (online || (failure.isPresent() && isOnline())) {
      outages.online();
    }
  }

  private synchronized boolean isOnline() {
    return !stopped && whyOffline().isEmpty();
  }

  /** Sends everything again now. */
  public void refresh() {
    synchronized (this) {
      if (stopped) {
        return;
      }
      plan.settings().refresh().ifPresent(refreshAlarm::within);
    }
    events.beforeRefresh();
    synchronized (this) {
      output.refresh();
    }
  }

  private void tellOfOutage() {
    Optional<HealthProblem> lack;
    synchronized (this) {
      lack = stopped ? Optional.empty() : lack();
    }
    if (lack.isPresent()) {
      outageAlarm.by(outages.waiting(lack.get(), context.time().nanos()));
    } else {
      reviewHealth();
    }
  }

  private Optional<HealthProblem> whyOffline() {
    return lack()
        .or(output::failure)
        .or(() -> output.isReached() ? Optional.empty() : Optional.of(STARTING));
  }

  private Optional<HealthProblem> lack() {
    return plan.problem()
        .or(() -> hasLook ? Optional.empty() : Optional.of(context.whyNoLayout().get()));
  }

  private final class PortEvents implements ChipPort.Events {
    @Override
    public void healthChanged() {
      reviewHealth();
      events.healthChanged();
    }

    @Override
    public void mismatched() {
      outages.mismatched(context.time().nanos());
    }

    @Override
    public void driverFailed(InstalledDriver driver, PluginException cause) {
      context.driverFailed().accept(driver, cause);
    }
  }
}
