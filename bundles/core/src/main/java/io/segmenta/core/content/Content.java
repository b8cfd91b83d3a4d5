package io.segmenta.core.content;

import io.segmenta.api.display.FieldState;
import io.segmenta.api.display.Notification;
import io.segmenta.api.display.Update;
import io.segmenta.api.driver.Abilities;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Value;
import io.segmenta.core.settings.ContentSettings;
import io.segmenta.core.settings.Entries;
import io.segmenta.core.settings.FieldEntry;
import io.segmenta.core.settings.Page;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.Change;
import io.segmenta.core.value.Reading;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.formula.Operands;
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
  private final ControlArbiter controls;
  private final Notifications notifications;
  private final Runnable worthSaving;
  private ContentSettings settings;
  private PageTurner pages;
  private List<Scene> scenes;
  private int page = Rotation.NO_PAGE;
  private Map<String, String> withheld = Map.of();
  private @Nullable Panel panel;
  private @Nullable Layout layout;
  private @Nullable Painter painter;

  /** Starts from a snapshot, with neither panel nor layout. Values are kept until they come. */
  public Content(ContentSettings settings, ContentSnapshot start, Runnable worthSaving, long now) {
    this.settings = settings;
    this.worthSaving = worthSaving;
    notifications = new Notifications(start.notifications());
    slots = new Slots(start.commands(), now);
    controls = new ControlArbiter(start, slots);
    pages = new PageTurner(settings, this::holds, start.heldPage(), now);
    scenes = slots.arrange(settings, NO_PANEL, now);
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
    pages = new PageTurner(settings, this::holds, pages.heldPage(), now);
    page = Rotation.NO_PAGE;
    scenes = slots.arrange(settings, panel == null ? NO_PANEL : panel, now);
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
    parts
        .icons()
        .forEach((name, state) -> command(Entries.ICONS + name, Value.text(state.name()), now));
    parts
        .bars()
        .forEach(
            (name, share) -> command(Entries.BARS + name, Value.number(share.toString()), now));
  }

  public void post(Notification notification, Moment now) {
    Duration duration = notification.duration();
    boolean held = duration.equals(Notification.HOLD);
    if (duration.isNegative() || (!held && duration.compareTo(LONGEST_NOTIFICATION) > 0)) {
      throw new RefusedException("a notification shows for ten years at most, and no less than 0s");
    }
    if (panel == null) {
      throw new RefusedException("no notification can be shown until the panel has been read");
    }
    resumeNotifications(now);
    notifications.post(note(notification, now), now.nanos());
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
        worthSaving.run();
      }
    }
  }

  /** Returns how the glass should look now, unless the panel or the layout is missing. */
  public Optional<Look> look(Moment now) {
    turnPages(now);
    resumeNotifications(now);
    return painter == null ? Optional.empty() : Optional.of(look(painter, page, now, false));
  }

  /** Returns a look that stays true however long the glass holds it. */
  public Optional<Look> finalLook(Moment now) {
    turnPages(now);
    return painter == null
        ? Optional.empty()
        : Optional.of(look(painter, pages.lasting(), now, true));
  }

  /** Returns the controls that apply, be they commanded or set. */
  public Controls controls() {
    return controls.effective(pageAt(page), false);
  }

  public boolean holdsPage() {
    return pages.heldPage().isPresent();
  }

  /** Returns the parts whose commands the page that shows covers. */
  public Set<String> covered() {
    return scenes.get(1 + page).covered();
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
        pages.heldPage(),
        notifications.snapshot());
  }

  private Notifications.Note note(Notification notification, Moment now) {
    UpdateResolver.Resolved parts = new UpdateResolver(panel).resolve(notification.content());
    return new Notifications.Note(
        notification, check(parts, name -> ownEntry(name).unformatted(), now));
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
    boolean wasHeld = holdsPage();
    page = pages.advance(now.nanos());
    boolean commandEnded = controls.review(settings.entries(), pageAt(page));
    if (commandEnded || wasHeld != holdsPage()) {
      worthSaving.run();
    }
  }

  private boolean holds(Page conditional) {
    Reading condition = slots.reading(conditional.whenTarget());
    return condition != null && condition.isKnown() && Operands.isTrue(condition.value());
  }

  private @Nullable Page pageAt(int position) {
    return position == Rotation.NO_PAGE ? null : settings.pages().get(position);
  }

  private void control(Update update, @Nullable Abilities abilities, Moment now) {
    Optional<String> wanted = update.page().map(pages::check);
    update.contrast().ifPresent(share -> UpdateResolver.percent("contrast", share));
    if (abilities != null) {
      checkAbilities(update, abilities);
    }
    ContentSnapshot before = snapshot().lasting();
    // The page first, so that the same update's controls cover those of the page that it turns to.
    wanted.ifPresent(command -> pages.command(command, now.nanos()));
    turnPages(now);
    controls.command(update);
    if (!snapshot().lasting().equals(before)) {
      worthSaving.run();
    }
  }

  private Look look(Painter with, int position, Moment now, boolean isFinal) {
    SceneReader scene = new SceneReader(scenes.get(1 + position), slots, now, isFinal);
    Notifications.Note note = isFinal ? null : notifications.current(with, now.nanos());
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
    Page showing = pageAt(position);
    Controls applying = controls.effective(showing, isFinal);
    Look.Parts parts =
        new Look.Parts(
            fields,
            scene.values.icons(),
            scene.values.bars(),
            Optional.ofNullable(showing).map(Page::name),
            scene.reasons,
            applying,
            holdsPage());
    if (isFinal) {
      return new Look(parts, painting.lit(), applying.lasting(), Time.NEVER);
    }
    Controls shown = applying;
    if (note != null) {
      // A page's segment test is content, which a notification covers.
      shown = applying.withBlink(note.blink()).withTest(controls.commanded().test());
    }
    long next =
        Math.min(Math.min(scene.nextChange(), pages.nextTurn()), notifications.nextChange());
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

  private static void checkAbilities(Update update, Abilities abilities) {
    if (update.contrast().isPresent() && abilities.contrastLevels() == 0) {
      throw new RefusedException(abilities.whyNoContrast());
    }
    Frame missing = update.pins().orElse(Frame.EMPTY).without(abilities.pins());
    if (!missing.isEmpty()) {
      throw new RefusedException("the chip has no pin " + missing.pins().get(0));
    }
  }

  private FieldEntry ownEntry(String field) {
    return settings.entries().fields().getOrDefault(field, FieldEntry.PLAIN);
  }

  private void command(String target, Value value, Moment now) {
    if (slots.command(target, value, now)) {
      worthSaving.run();
    }
  }
}
