package io.segmenta.core.settings;

import static io.segmenta.support.keys.ContentKeys.ABOVE;
import static io.segmenta.support.keys.ContentKeys.BAR;
import static io.segmenta.support.keys.ContentKeys.BARS;
import static io.segmenta.support.keys.ContentKeys.BELOW;
import static io.segmenta.support.keys.ContentKeys.EQUALS;
import static io.segmenta.support.keys.ContentKeys.FIELDS;
import static io.segmenta.support.keys.ContentKeys.ICON;
import static io.segmenta.support.keys.ContentKeys.ICONS;
import static io.segmenta.support.keys.ContentKeys.MAX;
import static io.segmenta.support.keys.ContentKeys.MIN;
import static io.segmenta.support.keys.ValueKeys.EXPR;
import static io.segmenta.support.keys.ValueKeys.MAP;
import static io.segmenta.support.keys.ValueKeys.SELECTING;
import static io.segmenta.support.keys.ValueKeys.SOURCES;
import static io.segmenta.support.keys.ValueKeys.STALE_AFTER;
import static io.segmenta.support.keys.ValueKeys.TOPIC;
import static io.segmenta.support.keys.ValueKeys.UNIT;
import static io.segmenta.support.keys.ValueKeys.VALUE;

import io.segmenta.api.layout.Value;
import io.segmenta.core.value.definition.DefinitionReader;
import io.segmenta.core.value.definition.KeepSettings;
import io.segmenta.core.value.definition.Source;
import io.segmenta.support.keys.FieldKeys;
import io.segmenta.support.keys.Key;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the entry of one field, icon, bar or control. */
final class EntryReader {
  private final Cursor at;
  private final boolean inherits;
  private final Settings settings;
  private final DefinitionReader value;

  /**
   * An entry with a source of its own inherits no format: another value's scale or unit would make
   * it a wrong number. A topic of its own still goes stale as the display's entry says.
   *
   * @param displays for an entry of a page, the display's entry of that name
   */
  private EntryReader(Cursor at, @Nullable Cursor displays) {
    Settings own = Settings.of(at);
    Settings inherited = displays == null ? own : Settings.of(displays);
    this.at = at;
    this.inherits =
        displays != null && !own.has(FieldKeys.VALUE) && !DefinitionReader.hasSource(own);
    this.settings =
        new Settings(
            key -> {
              boolean mayInherit = inherits || (key.equals(STALE_AFTER) && own.has(TOPIC));
              return (mayInherit && !own.has(key) ? inherited : own).at(key);
            });
    this.value = new DefinitionReader(settings);
  }

  /** Reads the entries of a display, or those of a page and its display. */
  static Entries entries(Cursor owner, @Nullable Cursor display) {
    Map<Control, ControlEntry> controls = new EnumMap<>(Control.class);
    for (Control control : Control.values()) {
      if (owner.get(control.key()).exists()) {
        controls.put(control, new EntryReader(owner.get(control.key()), null).control(control));
      }
    }
    return new Entries(
        section(FIELDS, owner, display, EntryReader::field),
        section(ICONS, owner, display, EntryReader::icon),
        section(BARS, owner, display, EntryReader::bar),
        controls);
  }

  private static <E> Map<String, E> section(
      Key<Cursor> key, Cursor owner, @Nullable Cursor display, Function<EntryReader, E> read) {
    Map<String, E> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Cursor entry : owner.get(key.name()).namedEntries()) {
      Cursor displays = display == null ? null : display.get(key.name()).get(entry.key());
      if (entries.put(entry.key(), read.apply(new EntryReader(entry, displays))) != null) {
        entry.fault(Words.quote(entry.key()) + " is given twice");
      }
    }
    return entries;
  }

  private FieldEntry field() {
    KeepSettings.refuseOtherKeys(at, FieldKeys.FIELD);
    StyleReader style = new StyleReader(settings, value);
    Feed feed = feed(style.isText());
    // Beside a formula over 'value', the clock is only its input.
    boolean showsTime =
        feed.followed()
            .filter(
                it ->
                    it.steps().timeFormat().isPresent()
                        || (it.source() instanceof Source.Clock && it.steps().formula().isEmpty()))
            .isPresent();
    Duration step = settings.get(FieldKeys.SCROLL_STEP);
    return new FieldEntry(
        feed,
        style.read(showsTime),
        value.unit(),
        value.map(),
        step,
        settings.get(FieldKeys.BLINK_COLON));
  }

  private IconEntry icon() {
    if (isShortForm()) {
      return IconEntry.fixed(Feed.fixed(at.parsed(Scalars::icon).map(s -> Value.text(s.name()))));
    }
    KeepSettings.refuseOtherKeys(at, ICON);
    settings.need(SOURCES, List.of(EQUALS, ABOVE, BELOW, UNIT, MAP));
    Optional<BigDecimal> above = settings.find(ABOVE);
    Optional<BigDecimal> below = settings.find(BELOW);
    if (settings.has(EQUALS) && (above.isPresent() || below.isPresent())) {
      settings.fault(EQUALS, "'equals' does not go with 'above' or 'below'");
    }
    if (above.isPresent() && below.isPresent() && above.get().compareTo(below.get()) >= 0) {
      settings.fault(BELOW, "'above' must be less than 'below', or the icon can never light");
    }
    return new IconEntry(feed(false), settings.find(EQUALS).orElse(List.of()), above, below);
  }

  private BarEntry bar() {
    if (isShortForm()) {
      Optional<Value> share = at.parsed(Scalars::percent).map(p -> Value.number(p.toString()));
      return new BarEntry(Feed.fixed(share), MIN.defaultValue(), MAX.defaultValue());
    }
    KeepSettings.refuseOtherKeys(at, BAR);
    settings.need(SOURCES, List.of(MIN, MAX, UNIT, MAP));
    if (settings.get(MIN).compareTo(settings.get(MAX)) == 0) {
      settings.fault(MAX, "'min' and 'max' must differ");
    }
    return new BarEntry(feed(false), settings.get(MIN), settings.get(MAX));
  }

  private ControlEntry control(Control control) {
    if (isShortForm()) {
      ControlEntry plain = new ControlEntry(control, Feed.COMMANDS);
      Function<String, String> setting =
          control == Control.CONTRAST
              ? text -> String.valueOf(Scalars.percent(text))
              : text -> plain.setting(Value.text(text));
      return new ControlEntry(control, Feed.fixed(at.parsed(setting).map(Value::text)));
    }
    KeepSettings.refuseOtherKeys(at, VALUE);
    if (!settings.hasAny(SOURCES)) {
      at.fault(Words.quote(control.key()) + " needs a " + Settings.alternatives(SOURCES));
    }
    return new ControlEntry(control, feed(false));
  }

  private Feed feed(boolean verbatim) {
    for (Key<?> key : SELECTING) {
      if (inherits && Settings.of(at).has(key)) {
        settings.fault(key, "on a page, " + key + " needs its own 'topic' beside it");
      }
    }
    Optional<Value> initial =
        Optional.of(settings.at(FieldKeys.VALUE)).filter(Cursor::exists).map(Scalars::value);
    return new Feed(
        initial,
        value.read(verbatim),
        settings.find(STALE_AFTER),
        inherits,
        inherits && !Settings.of(at).has(EXPR));
  }

  private boolean isShortForm() {
    return at.exists() && !at.isMapping();
  }
}
