package io.segmenta.launcher.log;

import java.util.Map;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Logger;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.NOPLogger;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** Gives SLF4J its loggers, at the level in the system property {@code segmenta.log}. */
public final class ConsoleProvider implements SLF4JServiceProvider {
  /** The most that libraries may say: their debugging output can hold passwords. */
  private static final Map<String, Level> LIBRARIES =
      Map.of(
          "org.eclipse.",
          Level.WARN,
          "org.apache.",
          Level.WARN,
          "io.netty.",
          Level.ERROR,
          "io.moquette.",
          Level.ERROR);

  private final IMarkerFactory markers = new BasicMarkerFactory();
  private final MDCAdapter noContext = new NOPMDCAdapter();
  private final Level level = levelOf(System.getProperty("segmenta.log", ""));

  /** For the service loader. */
  public ConsoleProvider() {}

  @Override
  public ILoggerFactory getLoggerFactory() {
    return this::logger;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return markers;
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return noContext;
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0";
  }

  @Override
  public void initialize() {}

  private Logger logger(String name) {
    // Pi4J logs every failed write, which the transport then reports in better words.
    if (name.startsWith("com.pi4j")) {
      return NOPLogger.NOP_LOGGER;
    }
    for (Map.Entry<String, Level> library : LIBRARIES.entrySet()) {
      if (name.startsWith(library.getKey()) && level.toInt() < library.getValue().toInt()) {
        return new ConsoleLogger(name, library.getValue());
      }
    }
    return new ConsoleLogger(name, level);
  }

  private static Level levelOf(String word) {
    for (Level known : Level.values()) {
      if (known.name().equalsIgnoreCase(word)) {
        return known;
      }
    }
    return Level.INFO;
  }
}
