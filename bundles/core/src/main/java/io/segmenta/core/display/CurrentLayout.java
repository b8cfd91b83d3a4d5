package io.segmenta.core.display;

import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.layout.Layout;
import io.segmenta.core.plugin.GuardedLayout;
import io.segmenta.core.plugin.PluginException;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Hands the layout service to the displays, and takes it away from them if it proves broken. */
final class CurrentLayout {
  private static final HealthProblem NO_LAYOUT =
      PluginException.missing("waiting for the layout bundle").problem();

  private final Collection<ManagedDisplay> displays;
  private final BinderThread thread;
  private @Nullable Layout layout;
  private long serial;
  private volatile HealthProblem whyNone = NO_LAYOUT;

  /**
   * @param displays a live view of the running ones
   */
  CurrentLayout(Collection<ManagedDisplay> displays, BinderThread thread) {
    this.displays = displays;
    this.thread = thread;
  }

  synchronized void use(@Nullable Layout service) {
    long own = ++serial;
    whyNone = NO_LAYOUT;
    handOut(
        service == null
            ? null
            : new GuardedLayout(service, cause -> thread.later(() -> drop(own, cause))));
  }

  /** Gives a new display the layout, and lists it among the running ones before that can change. */
  synchronized void add(ManagedDisplay display, Runnable list) {
    display.useLayout(layout);
    list.run();
  }

  HealthProblem whyNone() {
    return whyNone;
  }

  private synchronized void drop(long broken, PluginException cause) {
    if (broken == serial && layout != null) {
      whyNone = cause.problem();
      handOut(null);
    }
  }

  private void handOut(@Nullable Layout next) {
    layout = next;
    displays.forEach(display -> BinderThread.attempt(() -> display.useLayout(next)));
  }
}
