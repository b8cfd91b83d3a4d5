package io.segmenta.web.setup;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.edit.WrittenConfiguration;
import io.segmenta.support.json.Json;
import io.segmenta.support.keys.Key;
import io.segmenta.support.keys.MqttKeys;
import io.segmenta.support.keys.Shape;
import io.segmenta.support.protocol.BrokerUrl;
import io.segmenta.support.tree.Cursor;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The broker's address and login in a configuration. A stored password, wherever it is written, is
 * never sent to the page, and is dropped when the broker changes.
 */
record BrokerLogin(WrittenConfiguration file) {
  /** Returns what the page may see. */
  Map<String, Object> json() {
    return Json.object(
        "url", url().map(BrokerUrl::toString).orElse(""),
        "username", username().orElse(""),
        "has-password", holdsPassword() || stored("password-file").isPresent());
  }

  boolean holdsPassword() {
    return password().isPresent();
  }

  /**
   * Returns the configuration with another login.
   *
   * @param login {@code url}, {@code username}, and a {@code password} unless it is to stay
   */
  BrokerLogin changed(Cursor login) {
    login.only("url", "username", "password");
    String typed = login.get("url").required().text().orElse("").strip();
    Optional<String> username = login.get("username").text().filter(name -> !name.isEmpty());
    Optional<String> password = login.get("password").text();
    login.throwIfFaulty();
    String address = typed.contains("://") ? typed : "tcp://" + typed;
    BrokerUrl url = BrokerUrl.parse(address);
    if (url.user().isPresent() || url.password().isPresent()) {
      throw new RefusedException(
          "put the user name and the password in their own boxes, not in the address");
    }
    boolean sameBroker =
        !address.contains("?")
            && url().map(BrokerUrl::toString).equals(Optional.of(url.toString()));
    boolean keep = sameBroker && username.isPresent() && password.isEmpty();
    if (keep && username.equals(username())) {
      return this;
    }
    // The stored address may end in a query that the page has not seen.
    Optional<String> storedAddress = stored("url").map(it -> it.replaceFirst("//[^/]*@", "//"));
    return with("url", sameBroker ? storedAddress : Optional.of(address))
        .with("username", username)
        .with("password", keep ? password() : password.filter(it -> !it.isEmpty()))
        .with("password-file", stored("password-file").filter(it -> keep));
  }

  /** Returns the section as a client takes it. */
  Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>(Map.of("url", MqttKeys.DEFAULT_URL));
    for (Key<?> key : MqttKeys.MQTT.keys()) {
      stored(key.name())
          .map(
              text ->
                  key.shape() == Shape.Scalar.FILE ? file.home().resolve(text).toString() : text)
          .ifPresent(text -> settings.put(key.name(), text));
    }
    return settings;
  }

  private BrokerLogin with(String key, Optional<String> value) {
    return new BrokerLogin(file.with("mqtt", key, value));
  }

  private Optional<String> username() {
    return stored("username").or(() -> url().flatMap(BrokerUrl::user));
  }

  private Optional<String> password() {
    return stored("password")
        .or(
            () ->
                url().flatMap(BrokerUrl::password).filter(it -> stored("password-file").isEmpty()));
  }

  private Optional<BrokerUrl> url() {
    Cursor url = file.at("mqtt", "url");
    return url.exists()
        ? url.parsed(BrokerUrl::parse)
        : Optional.of(BrokerUrl.parse(MqttKeys.DEFAULT_URL));
  }

  private Optional<String> stored(String key) {
    return file.at("mqtt", key).text();
  }
}
