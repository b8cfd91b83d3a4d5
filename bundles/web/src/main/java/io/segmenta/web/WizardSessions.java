package io.segmenta.web;

import io.segmenta.api.display.Display;
import io.segmenta.internal.display.DisplayChip;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;

/**
 * One wizard session for each chip. They live in the gateway, so reloading the page loses nothing.
 */
final class WizardSessions {
  private final ScheduledExecutorService timer;
  private final Map<ChipPosition, WizardSession> sessions = new HashMap<>();

  WizardSessions(ScheduledExecutorService timer) {
    this.timer = timer;
  }

  /** Returns the session of a display's chip, which starts afresh if that chip has changed. */
  synchronized WizardSession of(Display display, int index) {
    List<DisplayChip> chips = DisplayChip.of(display);
    if (index >= chips.size()) {
      throw new HttpError(404, "this display has no chip " + (index + 1));
    }
    DisplayChip chip = chips.get(index);
    if (chip.description().abilities().isEmpty()) {
      throw new HttpError(409, "no driver serves this display's chip yet");
    }
    ChipPosition position = new ChipPosition(display.id(), index);
    WizardSession session = sessions.get(position);
    if (session == null || !session.isFor(display, chip)) {
      if (session != null) {
        session.pause();
      }
      session = new WizardSession(position, chip, lease(display));
      sessions.put(position, session);
    }
    return session;
  }

  /** A display's chips share one lease, since it covers the whole display. */
  private GlassLease lease(Display display) {
    return sessions.values().stream()
        .map(WizardSession::lease)
        .filter(lease -> lease.isOf(display))
        .findFirst()
        .orElseGet(() -> new GlassLease(display, timer, GlassLease.TERM));
  }

  synchronized void close() {
    sessions.values().forEach(WizardSession::pause);
    sessions.clear();
  }
}
