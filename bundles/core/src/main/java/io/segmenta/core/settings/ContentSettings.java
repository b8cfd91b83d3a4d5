package io.segmenta.core.settings;

import static io.segmenta.support.keys.ContentKeys.ALERT;
import static io.segmenta.support.keys.ContentKeys.FOR;
import static io.segmenta.support.keys.ContentKeys.NAME;
import static io.segmenta.support.keys.ContentKeys.PAGE;
import static io.segmenta.support.keys.ContentKeys.PAGES;
import static io.segmenta.support.keys.ContentKeys.PAGE_HOLD;
import static io.segmenta.support.keys.ContentKeys.ROTATE;
import static io.segmenta.support.keys.ContentKeys.TEST;
import static io.segmenta.support.keys.ContentKeys.WHEN;

import io.segmenta.core.value.definition.Declaration;
import io.segmenta.core.value.definition.Definition;
import io.segmenta.core.value.definition.NamedValues;
import io.segmenta.core.value.formula.Formula;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * What a display is to show, apart from its chip and its glass.
 *
 * @param pageHold how long a held page stays
 */
public record ContentSettings(Entries entries, List<Page> pages, Optional<Duration> pageHold) {
  public static final List<String> PAGE_COMMANDS = List.of("next", "previous", "auto");
  public static final String NAMED_LIKE_A_COMMAND =
      "no page may be called next, previous or auto: those are commands";

  /**
   * A value that a display wants.
   *
   * @param path the keys and list positions that lead to its entry, or to a page's {@code when}
   */
  public record PlacedValue(List<String> path, Definition definition, boolean isEntry) {
    /** Returns the path of one of its keys. A {@code when} has none but itself. */
    public List<String> pathOf(String key) {
      return isEntry ? Stream.concat(path.stream(), Stream.of(key)).toList() : path;
    }
  }

  /** Reads them from a display's section, and notes their faults there. */
  public static ContentSettings read(Cursor display) {
    Entries entries = EntryReader.entries(display, null);
    List<Page> pages = new ArrayList<>();
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Settings settings = Settings.of(display);
    for (Cursor at : settings.at(PAGES).items()) {
      pages.add(page(at, names, display));
    }
    return new ContentSettings(entries, pages, settings.find(PAGE_HOLD));
  }

  /** Returns the values that the entries and the pages want, by their places. */
  public Map<String, Declaration> declarations() {
    Map<String, Declaration> all = new LinkedHashMap<>();
    declare("", entries, all);
    for (Page page : pages) {
      declare(page.prefix(), page.entries(), all);
      page.when()
          .ifPresent(
              formula ->
                  all.put(page.whenTarget(), Declaration.of(Definition.of(formula.asCondition()))));
    }
    return all;
  }

  /** Tells of each use of a value that has none of these names, with the keys that lead to it. */
  public void checkInputs(Set<String> names, BiConsumer<List<String>, String> fault) {
    for (PlacedValue value : placedValues()) {
      for (String input : value.definition().inputs()) {
        if (!names.contains(input)) {
          fault.accept(
              value.pathOf(value.definition().keyOf(input)), NamedValues.unknown(input, names));
        }
      }
    }
  }

  public List<PlacedValue> placedValues() {
    List<PlacedValue> all = new ArrayList<>();
    place("", entries, all);
    for (int i = 0; i < pages.size(); i++) {
      place("pages." + i + ".", pages.get(i).entries(), all);
      List<String> when = List.of("pages", String.valueOf(i), "when");
      pages
          .get(i)
          .when()
          .ifPresent(
              formula ->
                  all.add(new PlacedValue(when, Definition.of(formula.asCondition()), false)));
    }
    return all;
  }

  private static void place(String prefix, Entries entries, List<PlacedValue> all) {
    for (Map.Entry<String, Entry> entry : entries.byTarget().entrySet()) {
      List<String> path = List.of((prefix + entry.getKey()).split("\\.", -1));
      entry.getValue().feed().followed().ifPresent(it -> all.add(new PlacedValue(path, it, true)));
    }
  }

  private static void declare(String prefix, Entries all, Map<String, Declaration> declarations) {
    all.byTarget()
        .forEach(
            (target, entry) ->
                entry
                    .feed()
                    .followed()
                    .ifPresent(
                        it ->
                            declarations.put(
                                prefix + target,
                                new Declaration(it, entry::check, !entry.feed().isCopy()))));
  }

  private static String name(Settings page, Set<String> taken) {
    Optional<String> name = page.find(NAME);
    if (name.flatMap(it -> Words.match(it, PAGE_COMMANDS)).isPresent()) {
      page.fault(NAME, NAMED_LIKE_A_COMMAND);
    } else if (name.isPresent() && !taken.add(name.get())) {
      page.fault(NAME, "there is already a page called " + Words.quote(name.get()));
    }
    return name.orElse("?");
  }

  private static Page page(Cursor at, Set<String> takenNames, Cursor display) {
    Settings page = Settings.of(at, PAGE);
    String name = name(page, takenNames);
    Optional<Formula> when = page.parse(WHEN, Formula::parse);
    boolean alert = page.get(ALERT);
    Optional<Boolean> fixed = when.flatMap(Formula::fixedTruth);
    if (when.filter(Formula::usesOwnValue).isPresent()) {
      page.fault(WHEN, "a page has no 'value' of its own: use a name from the 'values' section");
    } else if (fixed.filter(holds -> !holds).isPresent()) {
      page.fault(WHEN, "page " + Words.quote(name) + " can never show: its 'when' is never true");
    } else if (alert && (!page.has(WHEN) || fixed.isPresent())) {
      page.fault(
          ALERT,
          "an alert needs a 'when' that can be false, or else the other pages can never show");
    }
    Entries entries = EntryReader.entries(at, display);
    return new Page(name, page.get(FOR), entries, when, alert, page.get(ROTATE), page.get(TEST));
  }
}
