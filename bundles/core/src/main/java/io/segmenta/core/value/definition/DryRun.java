package io.segmenta.core.value.definition;

import io.segmenta.api.input.RefusedException;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.payload.StepLog;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Takes values through their steps before any message has come, to find likely mistakes in their
 * formulas.
 */
public final class DryRun {
  private static final Reading NO_MESSAGE = Reading.absent(Absence.missing("no message has come"));
  private static final Moment SOME_TIME = new Moment(0, ClockFormat.SAMPLE_TIME);

  private final Map<String, Reading> named = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** Works the named values out, and reports each warning with the name of its value. */
  public DryRun(NamedValues values, BiConsumer<String, String> warnings) {
    values
        .ordered()
        .forEach((name, it) -> named.put(name, run(it, warning -> warnings.accept(name, warning))));
  }

  /** Reports the warnings for one more value. */
  public void check(Definition definition, Consumer<String> warnings) {
    run(definition, warnings);
  }

  private Reading run(Definition definition, Consumer<String> warnings) {
    StepLog log =
        new StepLog() {
          @Override
          public void step(String key, Object result) {
            // Only warnings matter here.
          }

          @Override
          public void warn(String warning) {
            warnings.accept(warning);
          }
        };
    try {
      Reading reading =
          definition.apply(source(definition.source()), this::input, SOME_TIME.wall(), log);
      reading
          .absence()
          .filter(Absence::isOwnFault)
          .filter(it -> definition.steps().valid().isEmpty())
          .ifPresent(why -> log.warn("the formula cannot be worked out: " + why));
      return definition.keepSettings().map(it -> kept(it, reading, log)).orElse(reading);
    } catch (RefusedException onlyAtThisTime) {
      return NO_MESSAGE.in(definition.steps().unit());
    }
  }

  private static Reading kept(KeepSettings keepSettings, Reading reading, StepLog log) {
    try {
      keepSettings.integral(BigDecimal.ZERO, reading);
    } catch (RefusedException e) {
      log.warn("the integral cannot be worked out: " + Words.cause(e));
    }
    return keepSettings.withUnitOfResult(reading);
  }

  private Reading source(Source source) {
    if (source instanceof Source.From from) {
      return input(from.name());
    }
    return source instanceof Source.Clock clock ? clock.format().present(SOME_TIME) : NO_MESSAGE;
  }

  private Reading input(String name) {
    Reading reading = named.getOrDefault(name, NO_MESSAGE);
    return reading.absence().map(why -> reading.without(why.of(name))).orElse(reading);
  }
}
