package io.segmenta.support.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a broker is. Its text form leaves out the login and the query, which may be secret. */
public final class BrokerUrl {
  private static final Pattern FORM =
      Pattern.compile(
          "(?<scheme>[a-zA-Z]+)://(?:(?<user>[^:/]*)(?::(?<password>[^/]*))?@)?"
              + "(?<host>\\[[\\p{XDigit}:.]+(?:%\\w+)?]|[\\w.-]+)(?::(?<port>[0-9]{1,5}))?"
              + "(?<path>/[\\p{Graph}&&[^?@]]*)?(?<query>\\?\\p{Graph}*)?");
  private static final Map<String, Integer> PORTS =
      Map.of("tcp", 1883, "mqtt", 1883, "ssl", 8883, "mqtts", 8883, "ws", 80, "wss", 443);

  private final String scheme;
  private final String host;
  private final int port;
  private final String path;
  private final String query;
  private final Optional<String> user;
  private final Optional<String> password;

  private BrokerUrl(Matcher url) {
    scheme = url.group("scheme").toLowerCase(Locale.ROOT);
    Integer usualPort = PORTS.get(scheme);
    if (usualPort == null) {
      throw malformed();
    }
    host = url.group("host");
    port = part(url, "port").map(Integer::parseInt).orElse(usualPort);
    if (port < 1 || port > 65_535) {
      throw new RefusedException("the port in 'url' must be from 1 to 65535");
    }
    path = part(url, "path").orElse("");
    query = part(url, "query").orElse("");
    user = part(url, "user").map(BrokerUrl::unescape);
    password = part(url, "password").map(BrokerUrl::unescape);
  }

  /**
   * @throws RefusedException if it is malformed; the message does not repeat it
   */
  public static BrokerUrl parse(String text) {
    Matcher url = FORM.matcher(text.strip());
    if (!url.matches()) {
      throw text.matches(".*://[^/@]*:[^/]*/.*@.*")
          ? new RefusedException("a / in the login of 'url' must be written %2F")
          : malformed();
    }
    return new BrokerUrl(url);
  }

  public boolean isTls() {
    return scheme.equals("ssl") || scheme.equals("mqtts") || scheme.equals("wss");
  }

  public Optional<String> user() {
    return user;
  }

  public Optional<String> password() {
    return password;
  }

  public boolean isWebSocket() {
    return scheme.startsWith("ws");
  }

  public String host() {
    return host.startsWith("[") ? host.substring(1, host.length() - 1) : host;
  }

  public int port() {
    return port;
  }

  public String authority() {
    return host + ":" + port;
  }

  public String resource() {
    return (path.isEmpty() ? "/mqtt" : path) + query;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof BrokerUrl that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return scheme + "://" + authority() + path;
  }

  private List<Object> parts() {
    return List.of(scheme, host, port, path, query, user, password);
  }

  private static Optional<String> part(Matcher url, String name) {
    return Optional.ofNullable(url.group(name)).filter(text -> !text.isEmpty());
  }

  private static String unescape(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new RefusedException("a % in the login of 'url' must be written %25");
    }
  }

  private static RefusedException malformed() {
    return new RefusedException(
        "'url' must be like tcp://HOST:1883; other schemes are mqtt, mqtts, ssl, ws and wss");
  }
}
