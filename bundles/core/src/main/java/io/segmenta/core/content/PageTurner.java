package io.segmenta.core.content;

import io.segmenta.api.input.RefusedException;
import io.segmenta.core.settings.ContentSettings;
import io.segmenta.core.settings.Page;
import io.segmenta.core.time.Time;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Knows which page shows: an alert, else the held one, else each for its time. */
final class PageTurner {
  /** Whether a page can show. While that is unknown it does not show, but it stays held. */
  enum Condition {
    TRUE,
    FALSE,
    UNKNOWN
  }

  private final Pages pages;
  private final Optional<Duration> holdLimit;
  private final Rotation ordinary;
  private final Rotation alerts;
  private @Nullable String held;
  private long heldUntil = Time.NEVER;
  private Page showing = Pages.OWN;

  PageTurner(Pages pages, Optional<Duration> holdLimit, Optional<String> heldPage, long now) {
    this.pages = pages;
    this.holdLimit = holdLimit;
    ordinary = new Rotation(pages::all, page -> isOrdinary(page) && page.rotates());
    alerts = new Rotation(pages::all, page -> page.alert() && isOn(page));
    hold(heldPage.flatMap(this::named), now);
  }

  /** Returns the command as the page or word is spelt, or refuses an unknown one. */
  String check(String command) {
    if (pages.names().isEmpty()) {
      throw new RefusedException("this display has no pages");
    }
    List<String> known = new ArrayList<>(pages.names());
    known.addAll(ContentSettings.PAGE_COMMANDS);
    String word =
        Words.match(command, known)
            .orElseThrow(() -> new RefusedException(Words.unknown("page", command, known)));
    if (named(word).filter(this::isFalse).isPresent()) {
      throw new RefusedException(
          "page " + Words.quote(word) + " cannot show now: its 'when' is false");
    }
    return word;
  }

  void command(String checked, long now) {
    Optional<Page> current = beneathAlerts(now);
    hold(
        switch (checked) {
          case "auto" -> Optional.empty();
          case "next" -> Rotation.neighbour(pages.all(), current, 1, this::isOrdinary);
          case "previous" -> Rotation.neighbour(pages.all(), current, -1, this::isOrdinary);
          default -> named(checked);
        },
        now);
  }

  /** Turns to the page whose time it is. */
  void advance(long now) {
    Optional<Page> beneath = beneathAlerts(now);
    Optional<Page> alert = alerts.advance(now);
    if (alert.isPresent()) {
      ordinary.pause();
    }
    showing = alert.or(() -> beneath).orElse(Pages.OWN);
  }

  /** Returns the page that was last turned to, which is {@link Pages#OWN} for none. */
  Page showing() {
    return showing;
  }

  /** Keeps the alert that shows from using up its time, while something else has the glass. */
  void pauseAlerts() {
    alerts.pause();
  }

  /** Returns the page to leave on a glass that nothing updates. */
  Page finalPage() {
    Predicate<Page> mayStay = page -> pages.staysTrue(page) && page.rotates() && isOn(page);
    return pages.staysTrue(showing)
        ? showing
        : pages.all().stream().filter(mayStay).findFirst().orElse(Pages.OWN);
  }

  long nextTurn() {
    return Math.min(heldUntil, Math.min(ordinary.nextTurn(), alerts.nextTurn()));
  }

  /** Returns the page that is held, even while its condition is unknown. */
  Optional<String> heldPage() {
    return Optional.ofNullable(held);
  }

  /** Tells whether the pages stand still for a hold. */
  boolean isHolding() {
    return heldPage().flatMap(this::named).filter(this::isOn).isPresent();
  }

  private Optional<Page> beneathAlerts(long now) {
    Optional<Page> page = heldPage().flatMap(this::named);
    if (page.isEmpty() || now >= heldUntil || isFalse(page.get())) {
      hold(Optional.empty(), now);
    } else if (isOn(page.get())) {
      ordinary.pauseAt(page);
      return page;
    }
    return ordinary.advance(now);
  }

  private Optional<Page> named(String name) {
    return pages.all().stream().filter(page -> page.name().equals(name)).findFirst();
  }

  private boolean isOn(Page page) {
    return pages.condition(page) == Condition.TRUE;
  }

  private boolean isFalse(Page page) {
    return pages.condition(page) == Condition.FALSE;
  }

  private boolean isOrdinary(Page page) {
    return !page.alert() && isOn(page);
  }

  private void hold(Optional<Page> page, long now) {
    held = page.map(Page::name).orElse(null);
    heldUntil =
        page.isPresent() && holdLimit.isPresent() ? now + holdLimit.get().toNanos() : Time.NEVER;
  }
}
