package io.segmenta.launcher.log;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** Writes events to standard error. */
final class ConsoleLogger extends LegacyAbstractLogger {
  /** The journal stamps each line itself, and reads a priority from its start. */
  private static final boolean JOURNAL = System.getenv("SEGMENTA_JOURNAL") != null;

  /** Gogo later replaces {@code System.err}, to send a command's output to its client. */
  private static final PrintStream CONSOLE = System.err;

  private final Level threshold;
  private final String source;

  ConsoleLogger(String name, Level threshold) {
    this.name = name;
    this.threshold = threshold;
    this.source = sourceOf(name);
  }

  @Override
  public boolean isTraceEnabled() {
    return passes(Level.TRACE);
  }

  @Override
  public boolean isDebugEnabled() {
    return passes(Level.DEBUG);
  }

  @Override
  public boolean isInfoEnabled() {
    return passes(Level.INFO);
  }

  @Override
  public boolean isWarnEnabled() {
    return passes(Level.WARN);
  }

  @Override
  public boolean isErrorEnabled() {
    return passes(Level.ERROR);
  }

  @Override
  protected @Nullable String getFullyQualifiedCallerName() {
    return null;
  }

  @Override
  protected void handleNormalizedLoggingCall(
      Level level,
      @Nullable Marker marker,
      String pattern,
      Object @Nullable [] arguments,
      @Nullable Throwable failure) {
    StringBuilder line = new StringBuilder(JOURNAL ? priority(level) : stamp(level));
    line.append(source).append(": ");
    appendEscaped(line, String.valueOf(MessageFormatter.basicArrayFormat(pattern, arguments)));
    line.append('\n');
    if (failure != null) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      line.append(trace);
    }
    CONSOLE.print(line);
  }

  private boolean passes(Level level) {
    return level.toInt() >= threshold.toInt();
  }

  // Our own loggers go by their bundle: io.segmenta.mqtt.Session is "mqtt".
  private static String sourceOf(String name) {
    String ours = "io.segmenta.";
    int end = name.indexOf('.', ours.length());
    return name.startsWith(ours) && end > 0 ? name.substring(ours.length(), end) : name;
  }

  // By hand, since a date formatter would load a megabyte of classes and locale data.
  private static String stamp(Level level) {
    LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
    int millisecond = 1_000 + now.get(ChronoField.MILLI_OF_SECOND);
    String clock = now.toLocalTime().withNano(1).toString().substring(0, "00:00:00.".length());
    return now.toLocalDate()
        + " "
        + clock
        + Integer.toString(millisecond).substring(1)
        + " "
        + (level + "  ").substring(0, "ERROR ".length());
  }

  private static String priority(Level level) {
    return switch (level) {
      case ERROR -> "<3>";
      case WARN -> "<4>";
      case INFO -> "<6>";
      case DEBUG, TRACE -> "<7>";
    };
  }

  private static void appendEscaped(StringBuilder line, String message) {
    for (int i = 0; i < message.length(); i++) {
      char c = message.charAt(i);
      if (Character.isISOControl(c)) {
        line.append(c == '\n' ? "\\n" : "\\u%04x".formatted((int) c));
      } else {
        line.append(c);
      }
    }
  }
}
