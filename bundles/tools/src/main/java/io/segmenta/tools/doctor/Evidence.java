package io.segmenta.tools.doctor;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The test results of each chip, which the report uses to answer the datasheets' open points. */
final class Evidence {
  enum Test {
    ALL_ON,
    ALL_OFF,
    EACH_DIGIT,
    NUMERALS,
    BLINK,
    CONTRAST,
    HELD_KEY,
    READ_BACK;

    String title() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /**
   * @param seen what happened instead, if the test did not pass
   */
  record Outcome(boolean passed, String seen) {}

  private record Subject(String display, int chip, Test test) {
    static Subject of(ChipAt chip, Test test) {
      return new Subject(chip.display(), chip.position(), test);
    }
  }

  private final BusTrace trace = new BusTrace();
  private final Map<Subject, Outcome> outcomes = new HashMap<>();

  BusTrace trace() {
    return trace;
  }

  void passed(ChipAt chip, Test test) {
    outcomes.put(Subject.of(chip, test), new Outcome(true, ""));
  }

  void failed(ChipAt chip, Test test, String seen) {
    outcomes.put(Subject.of(chip, test), new Outcome(false, seen));
  }

  /** Evaluates the transactions made while a key was held. A reading of 0 means no key. */
  void keyWasHeld(ChipAt chip, List<String> transactions) {
    long down = readings(chip, transactions).stream().filter(it -> !it.matches("[0 ]*")).count();
    if (down > 1) {
      passed(chip, Test.HELD_KEY);
    } else if (down == 1) {
      failed(chip, Test.HELD_KEY, "the held key was in one reading only");
    }
  }

  /** Evaluates a chip's history after a refresh, which reads back what the chip allows. */
  void wasRefreshed(ChipAt chip, Probe.History history) {
    List<String> readings = readings(chip, trace.lines());
    if (history.mismatches() > 0) {
      failed(chip, Test.READ_BACK, "%d read-backs differed".formatted(history.mismatches()));
    } else if (!readings.isEmpty()) {
      passed(chip, Test.READ_BACK);
    }
  }

  Optional<Outcome> of(ChipAt chip, Test test) {
    return Optional.ofNullable(outcomes.get(Subject.of(chip, test)));
  }

  /** Returns the bytes that an I²C chip has answered. */
  private static List<String> readings(ChipAt chip, List<String> transactions) {
    String start =
        " %s-%s S %02x "
            .formatted(chip.bus().scheme(), chip.bus().location(), chip.endpoint().address());
    return transactions.stream()
        .filter(line -> line.contains(start) && line.contains(" R "))
        .map(line -> line.replaceFirst(".* R (.*) P", "$1"))
        .toList();
  }
}
