package io.segmenta.config;

import static io.segmenta.support.keys.GatewayKeys.GROUP;
import static io.segmenta.support.keys.GatewayKeys.TRUST;
import static io.segmenta.support.keys.MqttKeys.ALPN;
import static io.segmenta.support.keys.MqttKeys.BASE_TOPIC;
import static io.segmenta.support.keys.MqttKeys.CA_FILE;
import static io.segmenta.support.keys.MqttKeys.CERT_FILE;
import static io.segmenta.support.keys.MqttKeys.CLIENT_ID;
import static io.segmenta.support.keys.MqttKeys.DISCOVERY;
import static io.segmenta.support.keys.MqttKeys.KEY_FILE;
import static io.segmenta.support.keys.MqttKeys.PASSWORD;
import static io.segmenta.support.keys.MqttKeys.PASSWORD_FILE;
import static io.segmenta.support.keys.MqttKeys.PROTOCOL;
import static io.segmenta.support.keys.MqttKeys.URL;
import static io.segmenta.support.keys.MqttKeys.USERNAME;
import static io.segmenta.support.keys.WebKeys.EDIT;
import static io.segmenta.support.keys.WebKeys.HOSTS;
import static io.segmenta.support.keys.WebKeys.LISTEN;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.keys.Key;
import io.segmenta.support.keys.MqttKeys;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.keys.WebKeys;
import io.segmenta.support.protocol.BrokerUrl;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.trust.ReleaseKeys;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the sections that say how the gateway is reached: mqtt, web and updates. */
final class ConnectionSections {
  private static final List<Key<String>> TLS_FILES = List.of(CA_FILE, CERT_FILE, KEY_FILE);

  private final Home home;

  ConnectionSections(Home home) {
    this.home = home;
  }

  Map<String, Object> mqtt(Cursor section) {
    Map<String, Object> properties = new HashMap<>();
    if (refuseSplitPassword(section)) {
      return properties;
    }
    Settings at = Settings.of(section, MqttKeys.MQTT);
    properties.put(URL.name(), at.get(URL));
    for (Key<?> key : List.of(BASE_TOPIC, USERNAME, CLIENT_ID, ALPN, PROTOCOL)) {
      put(properties, key, at.find(key));
    }
    for (Key<Duration> key : List.of(MqttKeys.STATE_EVERY, MqttKeys.KEEP_ALIVE)) {
      put(properties, key, at.find(key).flatMap(valid -> at.at(key).text()));
    }
    // The leading dot keeps it out of service properties.
    at.find(PASSWORD).ifPresent(text -> properties.put("." + PASSWORD.name(), text));
    put(properties, PASSWORD_FILE, at.parse(PASSWORD_FILE, this::readableFile));
    TLS_FILES.forEach(key -> put(properties, key, at.parse(key, this::readableFile)));
    put(properties, DISCOVERY, at.get(DISCOVERY));
    try {
      checkLogin(at, BrokerUrl.parse(at.get(URL)));
    } catch (RefusedException e) {
      at.fault(URL, Words.cause(e));
    }
    return properties;
  }

  Map<String, Object> web(Cursor section) {
    Settings at = Settings.of(section, WebKeys.WEB);
    if (!at.get(LISTEN).isLoopback() && !at.has(WebKeys.PASSWORD_FILE)) {
      at.fault(LISTEN, "listening beyond loopback needs a 'password-file'");
    }
    if (at.get(EDIT) && !at.has(WebKeys.PASSWORD_FILE)) {
      at.fault(EDIT, "'edit' needs a 'password-file'; 'segmenta setup' makes one");
    }
    Map<String, Object> properties = new HashMap<>();
    properties.put(LISTEN.name(), at.get(LISTEN).toString());
    put(properties, EDIT, at.find(EDIT).filter(on -> on));
    properties.put(HOSTS.name(), String.join(",", at.find(HOSTS).orElse(List.of())));
    put(properties, WebKeys.PASSWORD_FILE, at.parse(WebKeys.PASSWORD_FILE, this::readableFile));
    return properties;
  }

  Map<String, Object> updates(Cursor section) {
    Settings at = Settings.of(section, GatewayKeys.UPDATES_SECTION);
    Map<String, Object> properties = new HashMap<>();
    put(properties, GROUP, at.find(GROUP));
    List<Cursor> files = at.at(TRUST).required().oneOrMore();
    if (files.isEmpty()) {
      at.fault(TRUST, "'trust' needs a certificate; 'segmenta release keygen' makes one");
    }
    for (int i = 0; i < files.size(); i++) {
      String property = TRUST.name() + "." + i;
      files.get(i).parsed(this::certificates).ifPresent(file -> properties.put(property, file));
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
          && Words.match(rest.key(), MqttKeys.MQTT.names()).isEmpty()) {
        before.fault(Words.quote(before.key()) + " needs quotes if it holds a comma");
        return true;
      }
    }
    return false;
  }

  private static void checkLogin(Settings at, BrokerUrl url) {
    if (at.has(PASSWORD) && at.has(PASSWORD_FILE)) {
      at.fault(PASSWORD_FILE, "give 'password' or 'password-file', not both");
    }
    if (url.user().isEmpty()) {
      at.need(List.of(USERNAME), List.of(PASSWORD, PASSWORD_FILE));
    }
    at.need(List.of(CERT_FILE), List.of(KEY_FILE));
    if (at.has(ALPN) && (!url.isTls() || url.isWebSocket())) {
      at.fault(ALPN, "'alpn' needs a 'url' that starts with mqtts:// or ssl://");
    }
    for (Key<String> key : TLS_FILES) {
      if (at.has(key) && !url.isTls()) {
        at.fault(key, key + " needs an encrypted 'url': mqtts://, ssl:// or wss://");
      }
    }
  }

  private String readableFile(String path) {
    Path file = home.resolve(path);
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      String why = Files.notExists(file) ? "it does not exist" : "it is not a readable file";
      throw new RefusedException("cannot read " + Words.oneLine(file + ": " + why));
    }
    return file.toString();
  }

  private static void put(Map<String, Object> properties, Key<?> key, Optional<?> value) {
    value.ifPresent(it -> properties.put(key.name(), it.toString()));
  }
}
