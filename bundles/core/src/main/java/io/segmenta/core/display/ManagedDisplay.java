package io.segmenta.core.display;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayState;
import io.segmenta.api.display.ExplainedState;
import io.segmenta.api.display.Health;
import io.segmenta.api.display.KeyPress;
import io.segmenta.api.display.Notification;
import io.segmenta.api.display.Update;
import io.segmenta.api.follow.Follower;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Layout;
import io.segmenta.core.commands.Commands;
import io.segmenta.core.commands.NotifyCommand;
import io.segmenta.core.commands.PageCommand;
import io.segmenta.core.content.Content;
import io.segmenta.core.content.ContentSnapshot;
import io.segmenta.core.content.Look;
import io.segmenta.core.device.Device;
import io.segmenta.core.plan.Plan;
import io.segmenta.core.settings.ContentSettings;
import io.segmenta.core.state.StateStore;
import io.segmenta.core.time.Alarm;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.Change;
import io.segmenta.core.value.DisplayFollower;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.internal.display.Automations;
import io.segmenta.internal.display.CoveredState;
import io.segmenta.internal.display.DisplayChip;
import io.segmenta.internal.display.DrawsOnce;
import io.segmenta.internal.values.ReasonKinds;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One configured display. Its lock guards its parts, and is never held while listeners are called.
 */
public final class ManagedDisplay
    implements Display,
        Automations,
        CoveredState.Source,
        DisplayChip.Source,
        DrawsOnce,
        ReasonKinds {
  private final String id;
  private final DisplayContext context;
  private final Object lock = new Object();
  private final Content content;
  private final KeyActions keys;
  private final Device device;
  private final ContentPresenter presenter;
  private final Alarm redrawAlarm;
  private final StaleCommands stale;
  private Plan plan;
  private @Nullable ContentSettings declared;

  private boolean stopped;
  private volatile @Nullable Thread drawsLater;

  ManagedDisplay(Plan plan, DisplayContext context) {
    this.id = plan.settings().id();
    this.plan = plan;
    this.context = context;
    Time time = context.time();
    StateStore store = context.store();
    content =
        new Content(plan.settings().content(), store.snapshotOf(id), store::changed, time.nanos());
    keys = new KeyActions(this, context, plan.settings().keys());
    device = new Device(plan, context.devices(), new DeviceEvents(), keys);
    presenter = new ContentPresenter(content, device);
    stale = new StaleCommands(id, context.devices().health());
    redrawAlarm = new Alarm(time, () -> change(false, now -> {}));
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public void apply(Update update) {
    if (Thread.currentThread().equals(drawsLater)) {
      synchronized (lock) {
        apply(update, context.time().now());
      }
    } else {
      change(true, now -> apply(update, now));
    }
  }

  private void apply(Update update, Moment now) {
    content.apply(update, device.abilities().orElse(null), now);
  }

  @Override
  public void drawAfter(Runnable updates) {
    drawsLater = Thread.currentThread();
    try {
      updates.run();
    } finally {
      drawsLater = null;
      change(true, now -> {});
    }
  }

  @Override
  public void post(Notification notification) {
    change(false, now -> content.post(NotifyCommand.of(notification), now));
  }

  @Override
  public void post(String payload) {
    NotifyCommand command = Commands.notifyCommand(payload);
    change(false, now -> content.post(command, now));
  }

  @Override
  public void setPage(String name, String payload) {
    Optional<PageCommand> page = Commands.page(payload);
    change(true, now -> content.setPage(name, page, now));
  }

  @Override
  public void dismiss() {
    change(false, now -> content.dismiss());
  }

  @Override
  public List<String> keys() {
    return keys.names();
  }

  @Override
  public void press(String key, KeyPress press) {
    keys.press(key, press);
  }

  @Override
  public Description description() {
    synchronized (lock) {
      return device.description(content.pageNames());
    }
  }

  @Override
  public List<DisplayChip> chips() {
    return device.chips();
  }

  @Override
  public DisplayState state() {
    synchronized (lock) {
      return presenter.state();
    }
  }

  @Override
  public Map<String, String> reasons() {
    synchronized (lock) {
      return presenter.reasons(Absence::toString);
    }
  }

  @Override
  public Map<String, String> reasonKinds() {
    synchronized (lock) {
      return presenter.reasons(why -> why.kind().name().toLowerCase(Locale.ROOT));
    }
  }

  @Override
  public ExplainedState explainedState() {
    synchronized (lock) {
      return new ExplainedState(state(), reasons());
    }
  }

  @Override
  public CoveredState coveredState() {
    synchronized (lock) {
      Look.Parts parts = presenter.parts();
      return new CoveredState(explainedState(), parts.cover(), parts.notifications());
    }
  }

  @Override
  public Set<String> covered() {
    synchronized (lock) {
      return content.covered();
    }
  }

  @Override
  public Frame rawPins() {
    synchronized (lock) {
      return content.controls().pins();
    }
  }

  @Override
  public Picture picture() {
    synchronized (lock) {
      return presenter.picture();
    }
  }

  @Override
  public Health health() {
    return device.health(context.values().bindings(id));
  }

  /** Returns the follower for the present settings, unless they follow no topic. */
  public Optional<Follower> follower() {
    Set<String> filters = context.values().filtersOf(id);
    return filters.isEmpty()
        ? Optional.empty()
        : Optional.of(new DisplayFollower(filters, context.values()));
  }

  /** Shows a test picture on one chip in place of the content, which goes on beneath it. */
  public void showPicture(int chip, Update picture, Duration time) {
    if (chip < 0 || chip >= plan().chips().size()) {
      throw new RefusedException("this display has no chip " + (chip + 1));
    }
    change(
        false,
        now -> presenter.showTestPicture(chip, Look.of(picture, now.nanos() + time.toNanos())));
  }

  public void endPicture() {
    change(false, now -> presenter.endTestPicture());
  }

  public void refresh() {
    device.refresh();
  }

  /** Tells whether a button's line was high at its last reading. */
  public boolean isHigh(String button) throws IOException {
    return device.isHigh(button);
  }

  Plan plan() {
    synchronized (lock) {
      return plan;
    }
  }

  ContentSnapshot snapshot() {
    synchronized (lock) {
      return content.snapshot();
    }
  }

  CompletableFuture<?> releaseFor(Plan next) {
    return device.releaseFor(next);
  }

  /** For the binder's thread alone. New settings and their readings make one frame. */
  void adopt(Plan next) {
    ContentSettings wanted = next.settings().content();
    if (wanted.equals(declared)) {
      adopt(next, List.of());
    } else {
      declared = wanted;
      context
          .values()
          .declare(
              id,
              wanted.declarations(),
              first -> adopt(next, first),
              changes -> change(false, now -> content.follow(changes)));
    }
    device.updateHealth();
  }

  private void adopt(Plan next, List<Change> readings) {
    change(
        true,
        now -> {
          plan = next;
          keys.use(plan.settings().keys());
          content.configure(plan.settings().content(), plan.panel().orElse(null), now.nanos());
          content.follow(readings);
          device.adopt(plan);
        });
  }

  void useLayout(@Nullable Layout layout) {
    change(
        true,
        now -> {
          if (layout == null) {
            presenter.layoutLeaves(now);
          }
          content.useLayout(layout);
        });
    device.updateHealth();
  }

  /** Lets go of the chip for good. Commands are still taken, so that they are saved. */
  CompletableFuture<?> stop(FinalPicture finalPicture) {
    CompletableFuture<?> released;
    synchronized (lock) {
      stopped = true;
      switch (finalPicture) {
        case DASHES -> presenter.showFinal(context.time().now());
        case BLANK -> device.blank();
        case AS_IT_IS -> {}
      }
      released = device.stop();
      redrawAlarm.cancel();
      stale.set(List.of());
    }
    context.listener().changed(this);
    return released;
  }

  private void change(boolean alwaysNotify, Consumer<Moment> change) {
    ContentPresenter.Redrawn redrawn;
    synchronized (lock) {
      Moment now = context.time().now();
      change.accept(now);
      redrawn = presenter.redraw(now);
      redrawAlarm.by(stopped ? Time.NEVER : redrawn.next());
      stale.set(stopped ? List.of() : content.staleCommands(now));
    }
    if (alwaysNotify || redrawn.state()) {
      context.listener().changed(this);
    }
    if (redrawn.picture()) {
      context.listener().pictureChanged(this);
    }
  }

  private final class DeviceEvents implements Device.Events {
    // A part that spans several chips shows dashes while one of them is offline.
    @Override
    public void healthChanged() {
      change(true, now -> {});
    }

    // This is also what notices a jump of the system time between two ticks of a clock.
    @Override
    public void beforeRefresh() {
      context.values().checkClock();
      change(false, now -> {});
    }
  }
}
