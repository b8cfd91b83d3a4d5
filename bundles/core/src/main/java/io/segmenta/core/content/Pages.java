package io.segmenta.core.content;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panel;
import io.segmenta.core.commands.Commands;
import io.segmenta.core.commands.PageCommand;
import io.segmenta.core.content.PageTurner.Condition;
import io.segmenta.core.settings.ContentSettings;
import io.segmenta.core.settings.Control;
import io.segmenta.core.settings.ControlEntry;
import io.segmenta.core.settings.Entries;
import io.segmenta.core.settings.Page;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.formula.Operands;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.keys.ContentKeys;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** All of a display's pages, configured or made at run time, with their scenes and conditions. */
final class Pages {
  /** The turn that the display's own entries take beside pages made at run time. */
  static final Page OWN = plain("", ContentKeys.FOR.defaultValue(), Optional.empty());

  private final Slots slots;
  private final RuntimePages runtime;
  private final Map<String, Scene> scenes = new HashMap<>();
  private final Map<String, RuntimePage> runtimeByName = new HashMap<>();
  private ContentSettings settings;
  private Panel panel = Content.NO_PANEL;
  private List<Page> all = List.of();
  private List<String> names = List.of();

  Pages(ContentSettings settings, Slots slots, RuntimePages runtime, long now) {
    this.settings = settings;
    this.slots = slots;
    this.runtime = runtime;
    configure(settings, panel, now);
  }

  /** Takes new settings or a new panel. A configured page replaces a run-time page of its name. */
  void configure(ContentSettings newSettings, Panel newPanel, long now) {
    settings = newSettings;
    panel = newPanel;
    scenes.clear();
    runtimeByName.clear();
    scenes.putAll(slots.arrange(settings, panel, now));
    runtime.removeIf(page -> isConfigured(page.name()));
    rebuildList();
  }

  /** Returns them in the order of their turns. It is the same list until they change. */
  List<Page> all() {
    return all;
  }

  List<String> names() {
    return names;
  }

  Scene scene(Page page) {
    return Objects.requireNonNull(scenes.get(page.name()));
  }

  void put(String name, PageCommand command, Moment now) {
    checkName(name);
    expire(now);
    RuntimePage page = new RuntimePage(runtime.spelling(name), command, now, false);
    runtime.put(page, settings.entries().shortestStaleAfter());
    rebuildList();
  }

  void remove(String name) {
    checkName(name);
    String spelling = runtime.spelling(name);
    runtime.removeIf(page -> page.name().equals(spelling));
    rebuildList();
  }

  /** Removes those whose lifetime is over. */
  void expire(Moment now) {
    if (runtime.removeIf(page -> page.hasEnded(now))) {
      rebuildList();
    }
  }

  /** Tells whether a page can show. One that does not fit the panel waits for a panel that does. */
  Condition condition(Page page) {
    if (page.name().isEmpty()) {
      return ofOwnEntries();
    }
    if (page.when().isEmpty()) {
      return scenes.containsKey(page.name()) ? Condition.TRUE : Condition.UNKNOWN;
    }
    Reading when = slots.reading(page.whenTarget());
    if (when == null || !when.isKnown()) {
      return Condition.UNKNOWN;
    }
    return Operands.isTrue(when.value()) ? Condition.TRUE : Condition.FALSE;
  }

  /** Tells of each {@code when} that cannot be worked out, and so keeps its page off the glass. */
  void forEachFault(BiConsumer<String, Absence> faults) {
    for (Page page : settings.pages()) {
      page.when()
          .map(formula -> slots.reading(page.whenTarget()))
          .flatMap(Reading::absence)
          .filter(why -> why.kind() == Absence.Kind.FAULT)
          .ifPresent(why -> faults.accept(page.whenTarget(), why));
    }
  }

  /** Tells whether a page stays right on a glass that nothing updates. */
  boolean staysTrue(Page page) {
    RuntimePage made = runtimeByName.get(page.name());
    return page.when().isEmpty() && (made == null || made.command().lifetime().isEmpty());
  }

  // The display's own entries show where no configured page does, unless they are all blank.
  private Condition ofOwnEntries() {
    if (panel.equals(Content.NO_PANEL)) {
      return Condition.UNKNOWN;
    }
    boolean pageShows =
        settings.pages().stream()
            .anyMatch(it -> it.rotates() && !it.alert() && condition(it) == Condition.TRUE);
    return pageShows || scene(OWN).isEmpty() ? Condition.FALSE : Condition.TRUE;
  }

  private void checkName(String name) {
    if (!Words.isName(name) || name.length() > Commands.NAME_CHARACTERS) {
      throw new RefusedException(
          "a page's name has up to %d letters, digits, - and _, unlike %s"
              .formatted(Commands.NAME_CHARACTERS, Words.quote(name)));
    }
    if (Words.match(name, ContentSettings.PAGE_COMMANDS).isPresent()) {
      throw new RefusedException(ContentSettings.NAMED_LIKE_A_COMMAND);
    }
    if (isConfigured(name)) {
      throw new RefusedException(
          "page " + Words.quote(name) + " is configured, so no command can replace or remove it");
    }
  }

  private boolean isConfigured(String name) {
    return settings.pages().stream().anyMatch(page -> page.name().equalsIgnoreCase(name));
  }

  private void rebuildList() {
    scenes.keySet().removeAll(runtimeByName.keySet());
    runtimeByName.clear();
    List<Page> pages = new ArrayList<>(settings.pages());
    if (!runtime.all().isEmpty()) {
      pages.add(OWN);
    }
    for (RuntimePage page : runtime.all()) {
      PageCommand command = page.command();
      pages.add(plain(page.name(), command.turn(), command.content().blink()));
      runtimeByName.put(page.name(), page);
      Optional.ofNullable(partsOf(page))
          .ifPresent(parts -> scenes.put(page.name(), scene(OWN).coveredBy(page, parts)));
    }
    all = List.copyOf(pages);
    names = pages.stream().map(Page::name).filter(name -> !name.isEmpty()).toList();
  }

  private UpdateResolver.@Nullable Resolved partsOf(RuntimePage page) {
    try {
      return new UpdateResolver(panel).resolve(page.command().content());
    } catch (RefusedException thePanelLacksOne) {
      return null;
    }
  }

  private static Page plain(String name, Duration turn, Optional<Blink> blink) {
    Map<Control, ControlEntry> controls =
        blink.map(rate -> Map.of(Control.BLINK, ControlEntry.blinking(rate))).orElse(Map.of());
    Entries entries = new Entries(Map.of(), Map.of(), Map.of(), controls);
    return new Page(name, turn, entries, Optional.empty(), false, true, TestPattern.OFF);
  }
}
