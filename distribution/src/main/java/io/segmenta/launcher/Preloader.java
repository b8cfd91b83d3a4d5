package io.segmenta.launcher;

import java.io.IOException;
import java.io.StringReader;
import java.security.SecureRandom;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.slf4j.LoggerFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** While Felix starts on one processor, readies on another the parts of the JDK that come next. */
final class Preloader implements Runnable {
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
      LoggerFactory.getLogger(Preloader.class).debug("Preloaded at {}", now);
    } catch (ParserConfigurationException | SAXException | IOException e) {
      LoggerFactory.getLogger(Preloader.class).debug("Preloading failed: {}", e.toString());
    }
  }
}
