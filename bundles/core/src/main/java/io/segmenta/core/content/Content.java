package io.segmenta.core.content;

import io.segmenta.api.display.FieldState;
import io.segmenta.api.display.Update;
import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Value;
import io.segmenta.core.commands.NotifyCommand;
import io.segmenta.core.commands.PageCommand;
import io.segmenta.core.settings.ContentSettings;
import io.segmenta.core.settings.Entries;
import io.segmenta.core.settings.FieldEntry;
import io.segmenta.core.settings.Page;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.Change;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.internal.display.CoveredState.Cover;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Everything that one display has been told, and the look that comes of it. */
public final class Content {
  /** The panel of a display that has none. */
  public static final Panel NO_PANEL = new Panel("", Map.of(), Map.of(), Map.of(), Map.of());

  /** As for any duration. It keeps deadlines in nanoseconds far from overflowing. */
  private static final Duration LONGEST_NOTIFICATION = Duration.ofDays(3650);

  private final Slots slots;
  private final ControlResolver controls;
  private final Notifications notifications;
  private final RuntimePages runtimePages;
  private final Pages pages;
  private final Runnable requestSave;
  private ContentSettings settings;
  private PageTurner turner;
  private Map<String, String> withheld = Map.of();
  private @Nullable Panel panel;
  private @Nullable Layout layout;
  private @Nullable Painter painter;

  /** Starts from a snapshot, with neither panel nor layout. Values are kept until they come. */
  public Content(ContentSettings settings, ContentSnapshot start, Runnable requestSave, long now) {
    this.settings = settings;
    this.requestSave = requestSave;
    notifications = new Notifications(start.notifications());
    slots = new Slots(start.commands(), now);
    controls = new ControlResolver(start, slots);
    runtimePages = new RuntimePages(start.pages(), requestSave);
    pages = new Pages(settings, slots, runtimePages, now);
    turner = new PageTurner(pages, settings.pageHold(), start.heldPage(), now);
  }

  /** Takes new settings or a new panel. With new settings, all their readings must follow. */
  public void configure(ContentSettings newSettings, @Nullable Panel newPanel, long now) {
    boolean sameSettings = newSettings.equals(settings);
    if (sameSettings && Objects.equals(newPanel, panel)) {
      return;
    }
    if (!sameSettings) {
      slots.forgetReadings();
    }
    settings = newSettings;
    panel = newPanel;
    pages.configure(settings, panel == null ? NO_PANEL : panel, now);
    turner = new PageTurner(pages, settings.pageHold(), turner.heldPage(), now);
    useLayout(layout);
  }

  public void useLayout(@Nullable Layout newLayout) {
    layout = newLayout;
    painter = layout == null || panel == null ? null : new Painter(layout, panel);
  }

  /**
   * Makes all the changes, or refuses them all.
   *
   * @param abilities those of the chip, once a driver has told them
   */
  public void apply(Update update, @Nullable Abilities abilities, Moment now) {
    UpdateResolver.Resolved parts = new UpdateResolver(panel).resolve(update);
    check(parts, this::ownEntry, now);
    if (Controls.areChangedBy(update) || update.page().isPresent()) {
      control(update, abilities, now);
    }
    parts.fields().forEach((name, value) -> command(Entries.FIELDS + name, value, now));
    parts.iconValues().forEach((name, value) -> command(Entries.ICONS + name, value, now));
    parts.barValues().forEach((name, value) -> command(Entries.BARS + name, value, now));
  }

  /** Adds or replaces a page, or with none removes it. */
  public void setPage(String name, Optional<PageCommand> page, Moment now) {
    if (page.isPresent()) {
      unformatted(page.get().content(), now);
      pages.put(name, page.get(), now);
    } else {
      pages.remove(name);
    }
    turnPages(now);
  }

  public void post(NotifyCommand command, Moment now) {
    Duration duration = command.notification().duration();
    boolean held = command.isHeld();
    if (duration.isNegative() || (!held && duration.compareTo(LONGEST_NOTIFICATION) > 0)) {
      throw new RefusedException("a notification's duration must be from 0s to ten years");
    }
    if (panel == null) {
      throw new RefusedException("no notification can be shown until the panel has been read");
    }
    resumeNotifications(now);
    notifications.post(note(command, now), now.nanos());
  }

  public void dismiss() {
    notifications.dismiss();
  }

  /** Keeps the values of some fields and bars off the glass, given their places and the reasons. */
  public void withhold(Map<String, String> parts) {
    withheld = parts;
  }

  /** Takes new readings of the values that the settings declare. */
  public void follow(List<Change> changes) {
    for (Change change : changes) {
      if (slots.follow(change)) {
        requestSave.run();
      }
    }
  }

  /** Returns how the glass should look now, unless the panel or the layout is missing. */
  public Optional<Look> look(Moment now) {
    turnPages(now);
    resumeNotifications(now);
    return painter == null
        ? Optional.empty()
        : Optional.of(look(painter, turner.showing(), now, false));
  }

  /** Returns a look that stays true however long the glass holds it. */
  public Optional<Look> finalLook(Moment now) {
    turnPages(now);
    return painter == null
        ? Optional.empty()
        : Optional.of(look(painter, turner.finalPage(), now, true));
  }

  /** Returns the controls that apply, be they commanded or set. */
  public Controls controls() {
    return controls.effective(turner.showing(), false);
  }

  public boolean holdsPage() {
    return turner.isHolding();
  }

  /** Returns the names of the configured pages, and then of those made at run time. */
  public List<String> pageNames() {
    return pages.names();
  }

  /** Returns the parts whose commands the page that shows covers. */
  public Set<String> covered() {
    return pages.scene(turner.showing()).covered();
  }

  /** Returns a sentence for each commanded part that has gone stale. */
  public List<String> staleCommands(Moment now) {
    return slots.stale(now);
  }

  public ContentSnapshot snapshot() {
    return new ContentSnapshot(
        slots.commands(),
        controls.commanded(),
        controls.coveredSettings(),
        turner.heldPage(),
        runtimePages.all(),
        notifications.snapshot());
  }

  private Notifications.Note note(NotifyCommand command, Moment now) {
    return new Notifications.Note(command, unformatted(command.notification().content(), now));
  }

  /** Returns what parts make of values without their settings, or refuses the values. */
  private PartValues unformatted(Update content, Moment now) {
    return check(
        new UpdateResolver(panel).resolve(content), name -> ownEntry(name).unformatted(), now);
  }

  private void resumeNotifications(Moment now) {
    if (panel != null) {
      notifications.resume(
          notification -> {
            try {
              return Optional.of(note(notification, now));
            } catch (RefusedException itsPartsHaveLeftThePanel) {
              return Optional.empty();
            }
          });
    }
  }

  private void turnPages(Moment now) {
    Optional<String> held = turner.heldPage();
    pages.expire(now);
    turner.advance(now.nanos());
    boolean commandEnded = controls.endOutdatedCommands(settings.entries(), turner.showing());
    if (commandEnded || !held.equals(turner.heldPage())) {
      requestSave.run();
    }
  }

  private void control(Update update, @Nullable Abilities abilities, Moment now) {
    Optional<String> wanted = update.page().map(turner::check);
    UpdateResolver.checkControls(update, abilities);
    ContentSnapshot before = snapshot().lasting();
    // The page first, so that the same update's controls cover those of the page that it turns to.
    wanted.ifPresent(command -> turner.command(command, now.nanos()));
    turnPages(now);
    controls.command(update);
    if (!snapshot().lasting().equals(before)) {
      requestSave.run();
    }
  }

  private Look look(Painter with, Page page, Moment now, boolean isFinal) {
    SceneReader scene = new SceneReader(pages.scene(page), slots, now, isFinal);
    Controls applying = controls.effective(page, isFinal);
    controls.forEachFault(page, scene.reasons::put);
    pages.forEachFault(scene.reasons::put);
    Optional<Page> alert = page.alert() && applying.power() ? Optional.of(page) : Optional.empty();
    Notifications.Note note =
        isFinal ? null : notifications.onGlass(with, applying.power(), alert, now.nanos());
    if (note != null && note.source().isHeld()) {
      turner.pauseAlerts();
    }
    PartValues values = note == null ? scene.values : note.values();
    Painter.Painting painting = with.paint(values.withholding(withheld.keySet()), now, isFinal);
    withheld.forEach(
        (place, why) -> scene.reasons.put(place, Absence.of(Absence.Kind.OFFLINE, why)));
    Map<String, FieldState> fields = new LinkedHashMap<>();
    for (String name : scene.values.fields().keySet()) {
      fields.put(
          name,
          new FieldState(
              scene.unmapped.getOrDefault(name, ""), painting.shown().getOrDefault(name, "")));
    }
    with.forEachRefusal(
        (name, cause) -> scene.reasons.put(Entries.FIELDS + name, Absence.fault(cause)));
    Look.Parts parts =
        new Look.Parts(
            fields,
            scene.values.icons(),
            scene.values.bars(),
            Optional.of(page.name()).filter(name -> !name.isEmpty()),
            scene.reasons,
            applying,
            holdsPage(),
            pages.names(),
            note == null ? alert.map(it -> Cover.ALERT) : Optional.of(Cover.NOTIFICATION),
            isFinal ? List.of() : notifications.listed());
    if (isFinal) {
      return new Look(parts, painting.lit(), applying.lasting(), Time.NEVER);
    }
    Controls shown = applying;
    if (note != null) {
      // A page's segment test is content, which a notification covers.
      shown =
          applying.withPower(true).withBlink(note.blink()).withTest(controls.commanded().test());
    }
    long next = Math.min(scene.nextChange(), notifications.nextChange());
    next = Math.min(next, Math.min(turner.nextTurn(), runtimePages.nextCheck(now)));
    if (shown.power() && shown.test() == TestPattern.OFF) {
      next = Math.min(next, painting.nextMove());
    }
    return new Look(parts, painting.lit(), shown, next);
  }

  private PartValues check(
      UpdateResolver.Resolved parts, Function<String, FieldEntry> entries, Moment now) {
    if (panel == null
        && !slots.hasRoomFor(parts.fields().size() + parts.icons().size() + parts.bars().size())) {
      throw new RefusedException("too many values are waiting for the panel to be read");
    }
    Map<String, PartValues.Formatted> fields = new LinkedHashMap<>();
    parts
        .fields()
        .forEach(
            (name, value) ->
                fields.put(name, PartValues.Formatted.commanded(entries.apply(name), value, now)));
    PartValues values = new PartValues(fields, parts.icons(), parts.bars());
    if (painter != null) {
      painter.check(values);
    }
    return values;
  }

  private FieldEntry ownEntry(String field) {
    return settings.entries().fields().getOrDefault(field, FieldEntry.PLAIN);
  }

  private void command(String target, Value value, Moment now) {
    if (slots.command(target, value, now)) {
      requestSave.run();
    }
  }
}
