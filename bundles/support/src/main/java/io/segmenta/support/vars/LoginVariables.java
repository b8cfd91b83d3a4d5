package io.segmenta.support.vars;

import static io.segmenta.support.vars.Variables.namesIn;

import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.keys.MqttKeys;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.tree.Cursor;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Finds the variables that hold the broker's password, following one variable into another. */
final class LoginVariables {
  private final Cursor mqtt;
  private final Map<String, String> texts;

  /** What is written for each variable, in the order of the file. */
  private final Map<String, String> inOrder = new LinkedHashMap<>();

  private final Map<String, String> written = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  LoginVariables(Cursor root, Map<String, String> texts) {
    this.texts = texts;
    mqtt = Settings.of(root).at(GatewayKeys.MQTT);
    for (Cursor at : Settings.of(root).at(GatewayKeys.VARS).entries()) {
      Cursor text = at.isMapping() ? at.get(GatewayKeys.VARIABLE_DEFAULT.name()) : at;
      inOrder.put(at.key(), text.text().orElse(""));
    }
    written.putAll(inOrder);
  }

  /**
   * Returns the variables that the password uses, and those that use them in turn. A variable that
   * is also in the base topic, such as a serial number, is not secret.
   */
  Set<String> names() {
    String url = setting(MqttKeys.URL.name());
    Set<String> secrets = follow(namesIn(url), this::holdsLogin);
    Set<String> parts = follow(namesIn(setting(MqttKeys.PASSWORD.name())), any -> true);
    parts.addAll(partsOfLogin(url));
    secrets.forEach(address -> parts.addAll(partsOfLogin(written.getOrDefault(address, ""))));
    secrets.addAll(parts);
    follow(namesIn(setting(MqttKeys.BASE_TOPIC.name())), any -> true).forEach(secrets::remove);
    // A variable uses only those above it, so one pass is enough.
    inOrder.forEach(
        (name, text) -> {
          if (namesIn(text).stream().anyMatch(secrets::contains)) {
            secrets.add(name);
          }
        });
    return secrets;
  }

  private String setting(String key) {
    return mqtt.get(key).text().orElse("");
  }

  // In an address, the login stands before an @, and a token after a ?.
  private boolean holdsLogin(String name) {
    return texts.getOrDefault(name, "").matches("(?s).*[@?].*");
  }

  private Set<String> partsOfLogin(String address) {
    return follow(namesIn(address.replaceFirst("(^|@)[^@?]*(\\?|$)", "")), any -> true);
  }

  /**
   * Returns these variables and, transitively, those that they use. It skips any that fail the
   * test.
   */
  private Set<String> follow(Collection<String> names, Predicate<String> test) {
    Set<String> found = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Deque<String> open = new ArrayDeque<>(names);
    while (!open.isEmpty()) {
      String name = open.pop();
      if (test.test(name) && found.add(name)) {
        open.addAll(namesIn(written.getOrDefault(name, "")));
      }
    }
    return found;
  }
}
