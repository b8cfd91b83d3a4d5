package io.segmenta.core.device;

import io.segmenta.api.display.BindingStatus;
import io.segmenta.api.display.Description;
import io.segmenta.api.display.Health;
import io.segmenta.api.display.Plugin;
import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.core.bus.ChipPort;
import io.segmenta.core.content.Content;
import io.segmenta.core.content.Look;
import io.segmenta.core.plan.ChipPlan;
import io.segmenta.core.plan.Plan;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.plugin.InstalledDriver;
import io.segmenta.core.plugin.PluginException;
import io.segmenta.core.time.Alarm;
import io.segmenta.internal.display.DisplayChip;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * The hardware of one display: its chips, which show the looks that it is handed, and its keys. A
 * display may call it under its own lock: the device holds none while it tells the display of
 * anything.
 */
public final class Device {
  /** Plug-ins come in any order, and a swap leaves a short gap. */
  private static final Duration REPORT_DELAY = Duration.ofSeconds(1);

  /** What a device tells its display. */
  public interface Events {
    void healthChanged();

    /** The chips are about to be refreshed with the latest look. */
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
  private final ChipRow row;
  private final Keypad keypad;
  private final Outages outages;
  private final Warnings warnings;
  private final Alarm refreshAlarm;
  private final Alarm outageAlarm;
  private Plan plan;
  private boolean adopted;
  private boolean hasLook;
  private boolean stopped;

  /** Touches no bus until {@link #adopt} is called. */
  public Device(Plan plan, DeviceContext context, Events events, KeyEvents keyEvents) {
    this.plan = plan;
    this.context = context;
    this.events = events;
    String id = plan.settings().id();
    row = new ChipRow(plan, context, new PortEvents());
    keypad = new Keypad(id, context, keyEvents);
    outages = new Outages(id, context.problems());
    warnings = new Warnings(id, context.problems(), context.time(), REPORT_DELAY);
    refreshAlarm = new Alarm(context.time(), this::refresh);
    outageAlarm = new Alarm(context.time(), this::reportOutage);
  }

  /**
   * Sends a look to the chips, without waiting for them.
   *
   * @param still whether no other look is to follow, so that a blink in software must stay lit
   */
  public synchronized Shown show(Look look, long now, boolean still) {
    return row.show(look, now, still);
  }

  /** Sends a look in its own SEG numbers to one chip, and darkens the others. */
  public synchronized Shown showAlone(int chip, Look look, long now) {
    return row.showAlone(chip, look, now);
  }

  /** Returns the parts that would show half a value, by their places, with the reasons. */
  public synchronized Map<String, String> brokenParts() {
    return row.brokenParts();
  }

  /** Says whether the display can draw. While it cannot, the device counts as offline. */
  public synchronized void setHasLook(boolean value) {
    hasLook = value;
  }

  /** Leaves nothing on a glass that no display is going to update. */
  public synchronized void blank() {
    row.outputs().forEach(ChipOutput::blank);
  }

  public synchronized boolean isHigh(String button) throws IOException {
    return keypad.isHigh(plan.settings().buttons().getOrDefault(button, -1));
  }

  /** Returns what the chips can do together, once each has a driver. */
  public synchronized Optional<Abilities> abilities() {
    return row.abilities();
  }

  /** Returns the first chip's name, in its driver's spelling if it has one. */
  public synchronized String chip() {
    return firstEncoder()
        .map(it -> it.model().id())
        .orElse(plan.chips().get(0).settings().hardware().chip());
  }

  /** Returns the first chip's driver. */
  public synchronized Optional<Plugin> driver() {
    return firstEncoder().map(Device::pluginOf);
  }

  /** Returns the chips' pins and panels together, and the rest as the first chip has it. */
  public synchronized Description description(List<String> pages) {
    Description first = plan.chips().get(0).describe(firstEncoder(), pages);
    return new Description(
        first.chip(),
        first.bus(),
        first.endpoint(),
        row.abilities(),
        first.panelName(),
        plan.panel().filter(panel -> !panel.equals(Content.NO_PANEL)),
        first.pages());
  }

  public synchronized List<DisplayChip> chips() {
    List<DisplayChip> chips = new ArrayList<>();
    for (ChipOutput output : row.outputs()) {
      ChipPlan chip = plan.chips().get(chips.size());
      chips.add(
          new DisplayChip(
              chip.describe(output.encoder(), plan.settings().pageNames()),
              chip.firstSeg(),
              rowHealth().of(List.of(chips.size()), List.of()),
              output.encoder().map(Device::pluginOf)));
    }
    return chips;
  }

  /** Returns the health of all chips, together with that of the display's sources. */
  public synchronized Health health(List<BindingStatus> bindings) {
    RowHealth health = rowHealth();
    return health.of(health.positions(), bindings);
  }

  /** Lets go of the bus unless the next plan keeps it. All devices do so before any adopts one. */
  public synchronized CompletableFuture<?> releaseFor(Plan next) {
    return CompletableFuture.allOf(row.releaseFor(next), keypad.releaseFor(next));
  }

  /** Connects as the plan says. Hand in a look after this, then call {@link #updateHealth}. */
  public synchronized void adopt(Plan next) {
    if (!next.settings().refresh().equals(plan.settings().refresh())) {
      refreshAlarm.cancel();
    }
    plan = next;
    adopted = true;
    row.adopt(plan);
    if (!stopped) {
      row.connect(keypad.connect(plan));
      Optional<String> whyNoLines =
          row.outputs().stream().anyMatch(ChipOutput::hasLostLines) && plan.findings().isEmpty()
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

  /** Lets go of the chips for good, once they have been sent the last look. */
  public synchronized CompletableFuture<?> stop() {
    stopped = true;
    refreshAlarm.cancel();
    outageAlarm.cancel();
    warnings.set(List.of());
    context.health().clear(warnings);
    context.health().clear(this);
    return CompletableFuture.allOf(row.release(), keypad.release());
  }

  /** Reports an outage that has begun or ended. */
  public void updateHealth() {
    List<HealthProblem> failures;
    boolean online;
    synchronized (this) {
      RowHealth health = rowHealth();
      failures = health.failures();
      List<HealthProblem> problems = health.problems();
      online = !stopped && problems.isEmpty();
      String id = plan.settings().id();
      context.health().set(this, problems.stream().map(it -> it.onDisplay(id).asOutage()).toList());
      health.countRecoveries();
      // The first look lacks nothing, though on a slow board it takes seconds to draw.
      if (adopted && !health.missing().isEmpty()) {
        outageAlarm.within(REPORT_DELAY);
      }
    }
    long now = context.time().nanos();
    failures.forEach(cause -> outageAlarm.by(outages.failed(cause, now)));
    // Checked again, since the failure may have ended on another thread before it was reported.
    if (online || (!failures.isEmpty() && isOnline())) {
      outages.online();
    }
  }

  private synchronized boolean isOnline() {
    return rowHealth().isOnline();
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
      row.outputs().forEach(ChipOutput::refresh);
    }
  }

  private void reportOutage() {
    Optional<HealthProblem> whatIsMissing;
    synchronized (this) {
      whatIsMissing = rowHealth().missing().stream().findFirst();
    }
    if (whatIsMissing.isPresent()) {
      outageAlarm.by(outages.waiting(whatIsMissing.get(), context.time().nanos()));
    } else {
      updateHealth();
    }
  }

  private RowHealth rowHealth() {
    Optional<HealthProblem> whyNoLook =
        hasLook ? Optional.empty() : Optional.of(context.whyNoLayout().get());
    return new RowHealth(plan, row.outputs(), whyNoLook, stopped);
  }

  private Optional<Encoder> firstEncoder() {
    return row.outputs().get(0).encoder();
  }

  private static Plugin pluginOf(Encoder encoder) {
    return encoder.driver().pluginOrigin().plugin();
  }

  private final class PortEvents implements ChipPort.Events {
    @Override
    public void healthChanged() {
      updateHealth();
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
