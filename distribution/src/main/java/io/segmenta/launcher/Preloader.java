package io.segmenta.launcher;

import java.io.IOException;
import java.io.StringReader;
import java.security.SecureRandom;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.Set;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.slf4j.LoggerFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** While Felix starts on one processor, readies on another the parts of the JDK that come next. */
final class Preloader implements Runnable {
  /** Has components of the kinds that the bundles' records have. */
  private record Sample(String text, int count, long time, boolean flag) {}

  private Preloader() {}

  static void start() {
    Thread thread = new Thread(new Preloader(), "segmenta-preloader");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void run() {
    try {
      // Configuration Admin seeds a generator, and Declarative Services parses XML.
      new SecureRandom().nextBytes(new byte[1]);
      SAXParserFactory parsers = SAXParserFactory.newInstance();
      parsers.setNamespaceAware(true);
      parsers
          .newSAXParser()
          .parse(new InputSource(new StringReader("<a b='c'/>")), new DefaultHandler());
      String now =
          DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(OffsetDateTime.now(ZoneId.systemDefault()));
      // The first record to be compared makes the JVM generate code that all others share.
      Set<Sample> samples = new HashSet<>(Set.of(new Sample(now, 0, 0, true)));
      boolean found = samples.contains(new Sample(now, 0, 0, true));
      LoggerFactory.getLogger(Preloader.class).debug("Preloaded at {}: {}", now, found);
    } catch (ParserConfigurationException | SAXException | IOException e) {
      LoggerFactory.getLogger(Preloader.class).debug("Preloading failed: {}", e.toString());
    }
  }
}
