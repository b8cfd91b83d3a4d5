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

import io.segmenta.core.value.Declaration;
import io.segmenta.core.value.Definition;
import io.segmenta.core.value.NamedValues;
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

/**
 * What a display is to show, apart from its chip and its glass.
 *
 * @param pageHold how long a held page stays
 */
public record ContentSettings(Entries entries, List<Page> pages, Optional<Duration> pageHold) {
  private static final List<String> PAGE_COMMANDS = List.of("next", "previous", "auto");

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
    checkInputs(List.of(), entries, names, fault);
    for (int i = 0; i < pages.size(); i++) {
      List<String> path = List.of("pages", String.valueOf(i));
      checkInputs(path, pages.get(i).entries(), names, fault);
      for (String input : pages.get(i).when().map(Formula::names).orElse(List.of())) {
        if (!names.contains(input)) {
          fault.accept(
              List.of("pages", String.valueOf(i), "when"), NamedValues.unknown(input, names));
        }
      }
    }
  }

  private static void checkInputs(
      List<String> owner, Entries all, Set<String> names, BiConsumer<List<String>, String> fault) {
    all.byTarget()
        .forEach(
            (target, entry) -> {
              for (String input :
                  entry.feed().followed().map(Definition::inputs).orElse(List.of())) {
                if (!names.contains(input)) {
                  List<String> path = new ArrayList<>(owner);
                  path.addAll(List.of(target.split("\\.", -1)));
                  path.add(entry.feed().followed().orElseThrow().keyOf(input));
                  fault.accept(path, NamedValues.unknown(input, names));
                }
              }
            });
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
      page.fault(NAME, "no page may be called next, previous or auto: those are commands");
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
