package io.segmenta.config;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.protocol.BrokerUrl;
import io.segmenta.support.protocol.ListenAddress;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.protocol.TopicFilters;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.trust.ReleaseKeys;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads the sections that say how the gateway is reached: mqtt, web and updates. */
final class ConnectionSections {
  private static final String DEFAULT_URL = "tcp://localhost:1883";
  private static final List<String> TLS_FILES = List.of("ca-file", "cert-file", "key-file");

  private final Home home;

  ConnectionSections(Home home) {
    this.home = home;
  }

  Map<String, Object> mqtt(Cursor at) {
    if (refuseSplitPassword(at)) {
      return new HashMap<>();
    }
    at.onlyKnownKeys();
    Map<String, Object> properties = new HashMap<>();
    properties.put("url", at.get("url").text().orElse(DEFAULT_URL));
    put(properties, "base-topic", at.get("base-topic").parsed(TopicFilters::checkPrefix));
    put(properties, "username", at.get("username").text());
    // The leading dot keeps it out of service properties.
    put(properties, ".password", at.get("password").text());
    put(properties, "password-file", file(at.get("password-file")));
    put(properties, "client-id", at.get("client-id").text());
    TLS_FILES.forEach(key -> put(properties, key, file(at.get(key))));
    put(properties, "alpn", at.get("alpn").text());
    put(properties, "protocol", at.get("protocol").choice());
    put(
        properties,
        "discovery",
        at.get("discovery").parsed(ConnectionSections::prefix).flatMap(it -> it));
    try {
      checkLogin(at, BrokerUrl.parse(String.valueOf(properties.get("url"))));
    } catch (RefusedException e) {
      at.get("url").fault(Words.cause(e));
    }
    return properties;
  }

  Map<String, Object> web(Cursor at) {
    at.onlyKnownKeys();
    Optional<ListenAddress> listen = at.get("listen").parsed(ListenAddress::parse);
    if (listen.isPresent() && !listen.get().isLoopback() && !at.get("password-file").exists()) {
      at.get("listen").fault("listening beyond loopback needs a 'password-file'");
    }
    boolean edit = at.get("edit").parsed(Scalars::onOff).orElse(false);
    if (edit && !at.get("password-file").exists()) {
      at.get("edit").fault("'edit' needs a 'password-file'; 'segmenta setup' makes one");
    }
    Cursor hosts = at.get("hosts");
    List<String> names =
        (hosts.isSequence() ? hosts.items() : List.of(hosts))
            .stream().flatMap(host -> host.parsed(ConnectionSections::hostName).stream()).toList();
    Map<String, Object> properties = new HashMap<>();
    properties.put("listen", listen.map(ListenAddress::toString).orElse("127.0.0.1:8080"));
    if (edit) {
      properties.put("edit", "true");
    }
    properties.put("hosts", String.join(",", names));
    put(properties, "password-file", file(at.get("password-file")));
    return properties;
  }

  Map<String, Object> updates(Cursor at) {
    at.onlyKnownKeys();
    Map<String, Object> properties = new HashMap<>();
    put(properties, "group", at.get("group").required().name());
    Cursor trust = at.get("trust").required();
    List<Cursor> files = trust.isSequence() ? trust.items() : List.of(trust);
    if (files.isEmpty()) {
      trust.fault("'trust' needs a certificate; 'segmenta release keygen' makes one");
    }
    for (int i = 0; i < files.size(); i++) {
      put(properties, "trust." + i, files.get(i).parsed(this::certificates));
    }
    return properties;
  }

  private String certificates(String path) {
    Path file = home.resolve(path);
    ReleaseKeys.trusted(file);
    return file.toString();
  }

  // In brackets a comma ends a value, so the rest of a password would be named as an unknown key.
  private static boolean refuseSplitPassword(Cursor at) {
    List<Cursor> entries = at.isMapping() ? at.entries() : List.of();
    for (int i = 1; i < entries.size(); i++) {
      Cursor before = entries.get(i - 1);
      Cursor rest = entries.get(i);
      if (Words.match(before.key(), List.of("password", "url")).isPresent()
          && rest.line() == before.line()
          && !rest.exists()
          && Words.match(rest.key(), GatewayKeys.MQTT.names()).isEmpty()) {
        before.fault(Words.quote(before.key()) + " needs quotes if it holds a comma");
        return true;
      }
    }
    return false;
  }

  private static void checkLogin(Cursor at, BrokerUrl url) {
    if (at.get("password").exists() && at.get("password-file").exists()) {
      at.get("password-file").fault("give 'password' or 'password-file', not both");
    }
    for (String key : List.of("password", "password-file")) {
      if (at.get(key).exists() && !at.get("username").exists() && url.user().isEmpty()) {
        at.get(key).fault(Words.quote(key) + " needs a 'username' beside it");
      }
    }
    if (at.get("key-file").exists() && !at.get("cert-file").exists()) {
      at.get("key-file").fault("'key-file' needs a 'cert-file' beside it");
    }
    if (at.get("alpn").exists() && (!url.isTls() || url.isWebSocket())) {
      at.get("alpn").fault("'alpn' needs a 'url' that starts with mqtts:// or ssl://");
    }
    for (String key : TLS_FILES) {
      if (at.get(key).exists() && !url.isTls()) {
        at.get(key)
            .fault(Words.quote(key) + " needs an encrypted 'url': mqtts://, ssl:// or wss://");
      }
    }
  }

  private Optional<String> file(Cursor at) {
    return at.parsed(
        text -> {
          Path file = home.resolve(text);
          if (!Files.isReadable(file) || Files.isDirectory(file)) {
            String why = Files.notExists(file) ? "it does not exist" : "it is not a readable file";
            throw new RefusedException("cannot read " + Words.oneLine(file + ": " + why));
          }
          return file.toString();
        });
  }

  private static Optional<String> prefix(String discovery) {
    return switch (discovery.toLowerCase(Locale.ROOT)) {
      case "true", "on", "yes" -> Optional.of("homeassistant");
      case "false", "off", "no" -> Optional.empty();
      default -> Optional.of(TopicFilters.checkPrefix(discovery));
    };
  }

  private static String hostName(String text) {
    if (!text.matches("[\\w.-]+|\\[[\\p{XDigit}:.]+]")) {
      throw new RefusedException(Words.quote(text) + " is no host name: leave out scheme and port");
    }
    return text;
  }

  private static void put(Map<String, Object> properties, String key, Optional<String> value) {
    value.ifPresent(text -> properties.put(key, text));
  }
}
