package io.segmenta.core.value.definition;

import io.segmenta.api.follow.Request;
import io.segmenta.api.input.RefusedException;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.formula.Formula;
import io.segmenta.core.value.payload.Selection;
import io.segmenta.core.value.payload.StepLog;
import io.segmenta.core.value.reading.Reading;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Everything that the configuration says about one value, named or not. */
public record Definition(
    Source source,
    Steps steps,
    Optional<Duration> staleAfter,
    Optional<Availability> available,
    Optional<Request> request,
    Optional<BigDecimal> maxStep,
    Optional<KeepSettings> keepSettings) {

  static Definition of(Source source, Steps steps) {
    return new Definition(
        source,
        steps,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  /** Returns the value that is nothing but a formula. */
  public static Definition of(Formula formula) {
    return of(new Source.Inputs(), Steps.only(Optional.of(formula)));
  }

  public Optional<Selection> selection() {
    return source instanceof Source.Topic topic ? Optional.of(topic.selection()) : Optional.empty();
  }

  /**
   * Takes its source's reading through its steps.
   *
   * @throws RefusedException if it is a bad reading
   */
  public Reading apply(Reading own, NamedReadings named, Instant present, StepLog log) {
    Reading result = steps.apply(own, named, present, log);
    if (source instanceof Source.Clock && own.value().written().contains(":")) {
      return result
          .absence()
          .filter(Absence::isOwnFault)
          .map(why -> Absence.fault(why + "; 'clock: H' gives the hour as a number"))
          .map(result::without)
          .orElse(result);
    }
    return result;
  }

  /** Tells whether its result depends on every reading, and not only on the latest. */
  public boolean remembers() {
    return maxStep.isPresent() || keepSettings.isPresent();
  }

  /** Returns the named values that it uses. */
  public List<String> inputs() {
    List<String> names = steps.formula().map(Formula::names).orElse(List.of());
    return source instanceof Source.From from
        ? Stream.concat(Stream.of(from.name()), names.stream()).toList()
        : names;
  }

  /** Returns the key under which it names one of its inputs. */
  public String keyOf(String input) {
    return source instanceof Source.From from && from.name().equals(input) ? "from" : "expr";
  }

  /**
   * Returns a text that changes when the value comes to mean another thing. Saved state holds it.
   */
  public String subject() {
    return source instanceof Source.From from
        ? "from " + from.name()
        : selection().map(Selection::reading).orElse("");
  }
}
