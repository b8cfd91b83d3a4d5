package io.segmenta.support.keys;

import static io.segmenta.support.keys.Keys.onOff;
import static io.segmenta.support.keys.Keys.text;
import static io.segmenta.support.keys.Shape.Scalar.FILE;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.keys.Key.Defaulted;
import io.segmenta.support.keys.Shape.Section;
import io.segmenta.support.protocol.ListenAddress;
import io.segmenta.support.text.Words;
import java.util.List;

/** The keys of the {@code web} section. */
public final class WebKeys {
  // A constant, since the page's metatype annotation names it too.
  public static final String DEFAULT_LISTEN = "127.0.0.1:8080";

  public static final Defaulted<ListenAddress> LISTEN =
      text("listen", "The address and port of the page.")
          .parsedBy(ListenAddress::parse)
          .orElse(DEFAULT_LISTEN);
  public static final Key<String> PASSWORD_FILE =
      text("password-file", FILE, "A file whose first line is the page's password.");
  public static final Defaulted<Boolean> EDIT =
      onOff("edit", "Lets the page change displays, values and the broker's login.")
          .orElse("false");
  public static final Key<List<String>> HOSTS =
      text("hosts", "Further host names that the page answers to.")
          .parsedBy(WebKeys::hostName)
          .oneOrMore();
  public static final Section WEB = Section.of(LISTEN, PASSWORD_FILE, EDIT, HOSTS);

  private WebKeys() {}

  private static String hostName(String text) {
    if (!text.matches("[\\w.-]+|\\[[\\p{XDigit}:.]+]")) {
      throw new RefusedException(
          Words.quote(text) + " is not a host name: leave out the scheme and the port");
    }
    return text;
  }
}
