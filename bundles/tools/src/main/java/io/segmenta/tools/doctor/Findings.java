package io.segmenta.tools.doctor;

import io.segmenta.support.text.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints each finding as it is made, and keeps it for the report. */
final class Findings {
  enum Level {
    OK,
    /** Worth knowing, such as what cannot be checked. */
    NOTE,
    WARNING,
    FAULT
  }

  private final PrintWriter out;
  private final List<Level> levels = new ArrayList<>();
  private final List<String> forReport = new ArrayList<>();

  Findings(PrintWriter out) {
    this.out = out;
  }

  void ok(String subject, String text) {
    add(Level.OK, subject, text, text);
  }

  void note(String subject, String text) {
    add(Level.NOTE, subject, text, text);
  }

  void warning(String subject, String text) {
    add(Level.WARNING, subject, text, text);
  }

  void fault(String subject, String text) {
    add(Level.FAULT, subject, text, text);
  }

  /** Adds a fault, and under it what may cause it, the likeliest first. */
  void fault(String subject, String text, List<String> causes) {
    fault(subject, text + "; the likely causes are, in order:");
    for (int i = 0; i < causes.size(); i++) {
      String line = "%18d. %s".formatted(i + 1, causes.get(i));
      print(line, line);
    }
  }

  /** Adds a finding whose text stays out of the report, as a mistyped line may hold a password. */
  void quotingFile(Level level, String subject, String text) {
    add(level, subject, text, "(left out, as it may quote the file: see 'segmenta check')");
  }

  /** The report has only the outcome, as a mistyped URL may hold a password. */
  void loggedIn(String text) {
    add(Level.OK, "broker", text, "it accepts the login");
  }

  /** The report has only the outcome, as the cause may quote a password given as a file's name. */
  void notLoggedIn(String text) {
    add(
        Level.FAULT,
        "broker",
        text,
        "the login fails (the cause is left out, as it may quote a password)");
  }

  boolean hasFault() {
    return levels.contains(Level.FAULT);
  }

  String summary() {
    return "Found %s and %s.".formatted(count(Level.FAULT), count(Level.WARNING));
  }

  List<String> forReport() {
    return List.copyOf(forReport);
  }

  private String count(Level level) {
    long count = levels.stream().filter(level::equals).count();
    return (count == 0 ? "no" : count) + " " + word(level) + (count == 1 ? "" : "s");
  }

  private void add(Level level, String subject, String text, String reported) {
    levels.add(level);
    String start = "%-7s %-8s ".formatted(word(level), subject);
    print(start + Words.oneLine(text), start + Words.oneLine(reported));
  }

  private void print(String line, String reported) {
    out.println(line);
    out.flush();
    forReport.add(reported);
  }

  private static String word(Level level) {
    return level.name().toLowerCase(Locale.ROOT);
  }
}
