package io.segmenta.tools.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Protocol;
import io.segmenta.internal.inspection.Wiring;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/** The file for the project. Of the configuration it copies only each chip's hardware settings. */
final class Report {
  private static final String HEADING = "# Report of segmenta doctor";

  private final Path file;

  private Report(Path file) {
    this.file = file;
  }

  /** Checks at once that the file may be written, so that no answers are given in vain. */
  static Report to(Path file) {
    try {
      if (Files.isRegularFile(file) && !isEmptyOrReport(file)) {
        throw new RefusedException(
            Words.oneLine(file + " exists and is not a report: choose another name"));
      }
      Files.write(file, new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      return new Report(file);
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  void write(Machine machine, Findings findings, List<Wiring> displays, Evidence evidence) {
    List<String> lines = new ArrayList<>();
    lines.add(HEADING);
    lines.add("");
    lines.add("Segmenta " + machine.version() + ". " + findings.summary());
    section(lines, "Findings", fenced(findings.forReport()));
    for (ChipAt chip : ChipAt.of(displays)) {
      section(lines, chip.display() + ": " + chip, about(chip, evidence));
    }
    section(lines, "Bus trace", fenced(evidence.trace().lines()));
    try {
      Files.write(file, lines, UTF_8);
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private static List<String> about(ChipAt chip, Evidence evidence) {
    Endpoint endpoint = chip.endpoint();
    List<String> lines = new ArrayList<>();
    lines.add(
        "- Panel: "
            + chip.description().panel().map(it -> chip.description().panelName()).orElse("none"));
    lines.add(
        "- Options: "
            + (endpoint.options().isEmpty()
                ? "none"
                : Words.oneLine(new TreeMap<>(endpoint.options()).toString())));
    if (endpoint.protocol() == Protocol.SPI) {
      lines.add("- SPI: mode %d at %d Hz".formatted(endpoint.spiMode(), endpoint.spiHz()));
    }
    endpoint
        .gpio()
        .step()
        .ifPresent(it -> lines.add("- GPIO step: " + it.toNanos() / 1000 + " µs"));
    // An emulator follows the same reading of the datasheet as the driver, so it proves nothing.
    if (!chip.isSimulated()) {
      for (ChipNotes.OpenPoint open : chip.notes().openPoints()) {
        lines.add("- Open point: " + open.point());
        lines.add("  " + finding(open, open.test().flatMap(test -> evidence.of(chip, test))));
      }
    }
    return lines;
  }

  private static String finding(ChipNotes.OpenPoint open, Optional<Evidence.Outcome> outcome) {
    if (open.test().isEmpty()) {
      return "Still open: the doctor has no test for it.";
    }
    String test = Words.quote(open.test().get().title());
    return outcome
        .map(
            it ->
                it.passed()
                    ? "Settled: " + open.ifPassed()
                    : "In doubt: in the test %s, %s.".formatted(test, it.seen()))
        .orElse("Still open: this run has no result of the test %s.".formatted(test));
  }

  private static void section(List<String> lines, String title, List<String> body) {
    lines.addAll(List.of("", "## " + title, ""));
    lines.addAll(body);
  }

  private static List<String> fenced(List<String> body) {
    List<String> lines = new ArrayList<>(body);
    lines.add(0, "```");
    lines.add("```");
    return lines;
  }

  private static boolean isEmptyOrReport(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(HEADING.length()), UTF_8);
      return start.isEmpty() || start.equals(HEADING);
    }
  }

  private static RefusedException cannotWrite(Path file, IOException e) {
    return new RefusedException(Words.oneLine("cannot write " + file + ": " + Words.cause(e)));
  }
}
