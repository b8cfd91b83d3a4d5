package io.segmenta.core.value.definition;

import static io.segmenta.support.keys.ValueKeys.AVAILABLE;
import static io.segmenta.support.keys.ValueKeys.CLOCK;
import static io.segmenta.support.keys.ValueKeys.DECIMAL_SEPARATOR;
import static io.segmenta.support.keys.ValueKeys.EACH;
import static io.segmenta.support.keys.ValueKeys.EXPR;
import static io.segmenta.support.keys.ValueKeys.FROM;
import static io.segmenta.support.keys.ValueKeys.MAP;
import static io.segmenta.support.keys.ValueKeys.MISSING;
import static io.segmenta.support.keys.ValueKeys.PATH;
import static io.segmenta.support.keys.ValueKeys.PATTERN;
import static io.segmenta.support.keys.ValueKeys.PICK;
import static io.segmenta.support.keys.ValueKeys.REQUEST;
import static io.segmenta.support.keys.ValueKeys.SELECTING;
import static io.segmenta.support.keys.ValueKeys.SOURCES;
import static io.segmenta.support.keys.ValueKeys.STALE_AFTER;
import static io.segmenta.support.keys.ValueKeys.TIMESTAMP;
import static io.segmenta.support.keys.ValueKeys.TIME_FORMAT;
import static io.segmenta.support.keys.ValueKeys.TOPIC;
import static io.segmenta.support.keys.ValueKeys.UNIT;
import static io.segmenta.support.keys.ValueKeys.UNIT_PATH;
import static io.segmenta.support.keys.ValueKeys.VALID;
import static io.segmenta.support.keys.ValueKeys.WHERE;
import static io.segmenta.support.keys.ValueKeys.ZONE;

import io.segmenta.api.follow.Request;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.value.formula.Formula;
import io.segmenta.core.value.payload.Extraction;
import io.segmenta.core.value.payload.Pointer;
import io.segmenta.core.value.payload.Selection;
import io.segmenta.core.value.payload.TextPattern;
import io.segmenta.core.value.quantity.TimePattern;
import io.segmenta.core.value.quantity.TimeReader;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.support.keys.FieldKeys;
import io.segmenta.support.keys.Key;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.keys.ValueKeys;
import io.segmenta.support.keys.ValueKeys.Available;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.protocol.TopicFilters;
import io.segmenta.support.tree.Cursor;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads the keys of a value, wherever they stand. */
public final class DefinitionReader {
  /** The keys that give a formula its {@code value}. */
  private static final List<Key<?>> OWN_VALUE = List.of(TOPIC, FROM, CLOCK);

  /** The keys that need a single value to work on. */
  private static final List<Key<?>> ON_ONE_VALUE =
      List.of(DECIMAL_SEPARATOR, UNIT, MAP, EXPR, VALID, CLOCK, ValueKeys.MAX_STEP, ValueKeys.KEEP);

  private final Settings settings;

  public DefinitionReader(Settings settings) {
    this.settings = settings;
  }

  /** Tells whether an entry has a source of its own, and does not only work on another's value. */
  public static boolean hasSource(Settings entry) {
    return entry.hasAny(OWN_VALUE)
        || entry.parse(EXPR, Formula::parse).filter(it -> !it.usesOwnValue()).isPresent();
  }

  /**
   * Returns the value, unless the keys name no source.
   *
   * @param verbatim whether any text will do, JSON and quotes included
   */
  public Optional<Definition> read(boolean verbatim) {
    return read(verbatim, false);
  }

  private Optional<Definition> read(boolean verbatim, boolean passesListOn) {
    Optional<Formula> formula = settings.parse(EXPR, Formula::parse);
    boolean takesList = passesListOn || formula.filter(Formula::searchesOwnValue).isPresent();
    Optional<ClockFormat> clock = settings.parse(CLOCK, it -> new ClockFormat(it, times()));
    Optional<Source> source = source(formula, clock, verbatim, takesList);
    boolean tellsTime = source.filter(Source.Clock.class::isInstance).isPresent();
    Optional<KeepSettings> keepSettings = KeepSettings.read(settings, times().zone(), unit());
    boolean unitAfterKeep = keepSettings.flatMap(KeepSettings::unitAfter).isPresent();
    Steps steps =
        new Steps(
            verbatim ? Optional.empty() : separator(),
            unitAfterKeep ? Optional.empty() : unit(),
            map(),
            formula,
            valid(),
            tellsTime ? Optional.empty() : clock,
            settings.hasAny(List.of(FieldKeys.SCALE, FieldKeys.OFFSET)),
            takesList);
    Optional<Duration> staleAfter = settings.find(STALE_AFTER);
    Optional<Availability> available = available();
    Optional<Request> request = settings.find(REQUEST).flatMap(DefinitionReader::request);
    Optional<BigDecimal> maxStep = maxStep();
    checkCombinations(formula);
    return source.map(
        it -> new Definition(it, steps, staleAfter, available, request, maxStep, keepSettings));
  }

  /** Returns a named value, which may hold a JSON list for other formulas to search. */
  Optional<Definition> readNamed() {
    return read(false, !settings.hasAny(ON_ONE_VALUE));
  }

  public Optional<Unit> unit() {
    return settings.parse(UNIT, DefinitionReader::unit);
  }

  /** Reads the name of a unit. */
  public static Unit unit(String symbol) {
    if (symbol.isBlank() || symbol.length() > 20) {
      throw new RefusedException("a unit has 1 to 20 characters, like kWh");
    }
    return Unit.of(symbol);
  }

  public Optional<Character> separator() {
    return settings.find(DECIMAL_SEPARATOR).map(mark -> mark.charAt(0));
  }

  public TimeReader times() {
    return new TimeReader(
        settings.parse(ZONE, ClockFormat::zone), settings.parse(TIME_FORMAT, TimePattern::parse));
  }

  public Map<String, Value> map() {
    Map<String, Value> map = new LinkedHashMap<>();
    settings.at(MAP).entries().forEach(pair -> map.put(pair.key(), Scalars.value(pair)));
    return map;
  }

  private Optional<Source> source(
      Optional<Formula> formula, Optional<ClockFormat> clock, boolean verbatim, boolean takesList) {
    if (settings.has(TOPIC)) {
      return selection(verbatim, takesList).map(Source.Topic::new);
    }
    if (settings.has(FROM)) {
      return settings.find(FROM).map(Source.From::new);
    }
    return formula.filter(it -> !it.usesOwnValue()).isPresent()
        ? Optional.of(new Source.Inputs())
        : clock.map(Source.Clock::new);
  }

  private void checkCombinations(Optional<Formula> formula) {
    settings.need(List.of(TOPIC), SELECTING);
    settings.need(SOURCES, List.of(VALID, ValueKeys.MAX_STEP, AVAILABLE, REQUEST));
    settings.need(List.of(CLOCK, TIMESTAMP, FieldKeys.COUNT), List.of(TIME_FORMAT));
    settings.need(List.of(CLOCK, TIMESTAMP, FieldKeys.COUNT, ValueKeys.PER), List.of(ZONE));
    settings.need(List.of(PATH, PATTERN, EACH), List.of(MISSING));
    if (settings.has(TOPIC) && settings.has(FROM)) {
      settings.fault(FROM, "a value follows a 'topic' or comes 'from' another, not both");
    }
    if (formula.filter(Formula::usesOwnValue).isPresent() && !settings.hasAny(OWN_VALUE)) {
      settings.fault(
          EXPR, "the formula uses 'value', which needs a 'topic', 'from' or 'clock' beside it");
    }
  }

  private Optional<Selection> selection(boolean verbatim, boolean takesList) {
    Map<Pointer, String> where = new TreeMap<>(Comparator.comparing(Pointer::toString));
    for (Cursor pair : settings.at(WHERE).entries()) {
      pair.required()
          .parsed(wanted -> Map.entry(Pointer.parse(pair.key()), wanted))
          .ifPresent(it -> where.put(it.getKey(), it.getValue()));
    }
    Optional<String> filter = settings.find(TOPIC);
    Extraction extraction =
        new Extraction(
            pointer(PATH),
            settings.parse(PATTERN, TextPattern::parse),
            pointer(UNIT_PATH),
            pointer(TIMESTAMP),
            settings.has(TIMESTAMP) ? times() : TimeReader.DEFAULT,
            verbatim && !settings.has(PATH),
            takesList);
    Selection selection =
        new Selection(
            filter.orElse(""), pointer(EACH), where, pick(), settings.get(MISSING), extraction);
    return filter.map(sound -> selection);
  }

  private Optional<ValueKeys.Pick> pick() {
    Optional<ValueKeys.Pick> pick = settings.find(PICK);
    settings.need(List.of(EACH), List.of(PICK));
    if (pick.equals(Optional.of(ValueKeys.Pick.CURRENT)) && !settings.has(STALE_AFTER)) {
      settings.fault(
          PICK,
          "'pick: current' needs a 'stale-after' beside it, which says how long a member lasts");
    }
    if (pick.filter(ValueKeys.Pick::goesByTime).isPresent() && pointer(TIMESTAMP).isEmpty()) {
      settings.fault(
          PICK, "'pick: " + Cursor.wordFor(pick.get()) + "' needs a 'timestamp' beside it");
      return Optional.empty();
    }
    return pick;
  }

  private Optional<Steps.Range> valid() {
    Cursor at = settings.at(VALID);
    List<BigDecimal> ends =
        at.isSequence()
            ? at.items().stream().flatMap(it -> it.required().decimal().stream()).toList()
            : List.of();
    if (ends.size() == 2 && ends.get(0).compareTo(ends.get(1)) <= 0) {
      return Optional.of(new Steps.Range(ends.get(0), ends.get(1)));
    }
    if (at.exists()) {
      at.fault("'valid' must be the lowest and the highest reading, like [0, 100]");
    }
    return Optional.empty();
  }

  private Optional<BigDecimal> maxStep() {
    Optional<BigDecimal> step = settings.find(ValueKeys.MAX_STEP);
    if (step.filter(it -> it.signum() <= 0).isPresent()) {
      settings.fault(ValueKeys.MAX_STEP, "'max-step' must be above 0");
    }
    return step;
  }

  private Optional<Availability> available() {
    Cursor at = settings.at(AVAILABLE);
    Settings longForm = at.isMapping() ? Settings.of(at, Available.SECTION) : Settings.of(at);
    Optional<String> topic =
        at.isMapping() ? longForm.find(Available.TOPIC) : at.parsed(TopicFilters::checkFilter);
    Optional<Pointer> path = longForm.parse(Available.PATH, Pointer::parse);
    List<String> yes = longForm.find(Available.EQUALS).orElse(List.of());
    return topic.map(filter -> new Availability(Selection.of(filter, path), yes));
  }

  private static Optional<Request> request(Settings request) {
    String payload = request.find(ValueKeys.Request.PAYLOAD).orElse("");
    Optional<Duration> every = request.find(ValueKeys.Request.EVERY);
    return request.find(ValueKeys.Request.TOPIC).map(topic -> new Request(topic, payload, every));
  }

  private Optional<Pointer> pointer(Key<String> key) {
    return settings.parse(key, Pointer::parse);
  }
}
