package io.segmenta.itests.mqtt;

import static io.segmenta.itests.harness.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Plays Home Assistant: reads the announcements, and uses nothing but what they say. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DiscoveryIT {
  private static final String WING =
      """
      wing:
        chip: bu91799
        bus: sim:wing
        options: {vlcd: 5}
        panel: oso-featherwing
        pages: [{name: one, for: 1h}, {name: two, for: 1h}]
      """;
  private static final String GAUGE =
      "gauge: {chip: ht1621, bus: 'sim:gauge', panel: ht1621-6digit}\n";

  private static final String ANY_ENTITY =
      "platform unique_id name qos entity_category enabled_by_default ";
  private static final String CONTROL = ANY_ENTITY + "command_topic state_topic value_template ";

  /** The keys that Home Assistant documents for each platform, as far as a display needs them. */
  private static final Map<String, String> KEYS =
      Map.of(
          "text", CONTROL + "min max pattern mode",
          "switch", CONTROL + "payload_on payload_off state_on state_off",
          "number", CONTROL + "min max step mode unit_of_measurement",
          "select", CONTROL + "options",
          "notify", ANY_ENTITY + "command_topic command_template",
          "sensor", ANY_ENTITY + "state_topic value_template");

  private static final Pattern LOOKUP = Pattern.compile("value_json((?:\\['[^']+'])+)");
  private static final Pattern CHOICE = Pattern.compile("(.+) if (.+) else (.+)");
  @AutoClose private static Site site;

  @BeforeAll
  static void start(@TempDir Path folder) {
    site = new Site(folder);
    site.configure("discovery: true", WING + GAUGE).start();
    // A chip's abilities are known once its driver has been found.
    site.client.awaitContaining(topic("wing"), "contrast");
  }

  @Test
  void announcementsHoldTheRequiredKeysAndOnlyDocumentedOnes() {
    List<String> ids = new ArrayList<>();
    for (String display : List.of("wing", "gauge")) {
      JsonNode config = config(display);
      assertThat(config.fieldNames())
          .toIterable()
          .isSubsetOf(
              "device origin components availability availability_mode state_topic command_topic qos encoding"
                  .split(" "));
      assertThat(config.at("/device/identifiers/0").asText()).isEqualTo("segmenta_hall_" + display);
      assertThat(config.at("/device/name").asText()).isEqualTo(display);
      assertThat(config.at("/origin/name").asText()).isEqualTo("Segmenta");
      assertThat(config.get("availability_mode").asText()).isEqualTo("all");
      assertThat(config.get("availability").findValuesAsText("topic"))
          .containsExactly(Site.BASE + "status", Site.BASE + display + "/availability")
          .allSatisfy(topic -> site.client.awaitLatest(topic, "online"));
      for (JsonNode entity : config.get("components")) {
        String platform = entity.get("platform").asText();
        assertThat(entity.fieldNames()).toIterable().isSubsetOf(KEYS.get(platform).split(" "));
        assertThat(entity.has("command_topic")).isEqualTo(!platform.equals("sensor"));
        ids.add(entity.get("unique_id").asText());
      }
    }
    assertThat(ids).doesNotHaveDuplicates().allMatch(id -> id.matches("[a-zA-Z0-9_-]+"));
  }

  @Test
  void eachDisplayHasTheEntitiesThatItCanServe() {
    assertThat(config("wing").get("components").fieldNames())
        .toIterable()
        .contains(
            "field_main", "icon_bell", "power", "blink", "page", "contrast", "notify", "driver");
    assertThat(config("gauge").get("components").fieldNames())
        .toIterable()
        .contains("bar_battery")
        .doesNotContain("page", "contrast");
  }

  @Test
  void everyControlDrivesTheDisplayAndReadsItBack() {
    // Each round gives every control another of its values.
    for (int round = 3; round >= 0; round--) {
      List<Runnable> checks = new ArrayList<>();
      for (String display : List.of("wing", "gauge")) {
        JsonNode config = config(display);
        for (JsonNode entity : config.get("components")) {
          List<String> values = valuesOf(entity);
          if (!values.isEmpty()) {
            String value = values.get(round % values.size());
            site.client.publish(entity.get("command_topic").asText(), value);
            checks.add(() -> awaitEntity(config, entity, value::equals));
          }
        }
      }
      assertThat(checks).hasSizeGreaterThan(15).allSatisfy(Runnable::run);
    }
    assertThat(site.client.texts(Site.BASE + "wing/error")).isEmpty();
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void theNotifyEntityAndTheDiagnosticsWork() {
    JsonNode config = config("wing");
    JsonNode entities = config.get("components");
    awaitEntity(config, entities.get("chip"), "bu91799"::equals);
    awaitEntity(config, entities.get("driver"), version -> version.matches("\\d+\\.\\d+\\.\\d+"));

    site.client.publish(entities.at("/notify/command_topic").asText(), "HELLO");
    awaitEntity(config, entities.get("shown_main"), "HELLO"::equals);

    site.client.publish(entities.at("/power/command_topic").asText(), "perhaps");
    awaitEntity(config, entities.get("error"), message -> message.contains("perhaps"));

    site.client.publish(entities.at("/field_main/command_topic").asText(), "x".repeat(300));
    awaitEntity(config, entities.get("field_main"), "x".repeat(255)::equals);
  }

  @Test
  void theBirthMessageBringsThemAgain() {
    int before = site.client.texts(topic("gauge")).size();

    site.client.publish("homeassistant/status", "online");

    site.client.awaitLatest(
        topic("gauge"), any -> site.client.texts(topic("gauge")).size() > before);
  }

  @Test
  @Order(Order.DEFAULT + 2)
  void aDisplayThatLeavesTheConfigurationIsRemovedAndOneThatJoinsGetsItsRetainedCommands() {
    site.client.retain(Site.BASE + "late/text/set", "5");

    site.configure("discovery: true", WING + GAUGE.replace("gauge", "late"));

    site.client.awaitLatest(topic("gauge"), "");
    site.client.awaitLatest(Site.BASE + "gauge/state", "");
    site.client.awaitLatest(Site.BASE + "gauge/availability", "");
    site.client.awaitContaining(topic("late"), "bar_battery");
    site.awaitShown("late", "5");
    assertThat(site.client.texts(topic("wing"))).doesNotContain("");
  }

  private static List<String> valuesOf(JsonNode entity) {
    List<String> values = new ArrayList<>();
    switch (entity.get("platform").asText()) {
      case "text" -> Collections.addAll(values, "21.5", "", "it's {{ 1 }}");
      case "switch" -> Collections.addAll(values, "ON", "OFF");
      case "number" ->
          Collections.addAll(values, entity.get("min").asText(), entity.get("max").asText());
      case "select" -> entity.get("options").forEach(option -> values.add(option.asText()));
      default -> {}
    }
    return values;
  }

  private static void awaitEntity(JsonNode config, JsonNode entity, Predicate<String> wanted) {
    String topic = (entity.has("state_topic") ? entity : config).get("state_topic").asText();
    String template = entity.get("value_template").asText();
    assertThat(template).startsWith("{{ ").endsWith(" }}");
    String expression = template.substring(3, template.length() - 3);
    site.client.awaitLatest(topic, text -> wanted.test(evaluate(expression, json(text))));
  }

  /** Evaluates as Jinja would, and fails on a path that the message lacks or on other syntax. */
  private static String evaluate(String expression, JsonNode message) {
    Matcher choice = CHOICE.matcher(expression);
    if (choice.matches()) {
      boolean holds = !Set.of("false", "None").contains(evaluate(choice.group(2), message));
      return evaluate(choice.group(holds ? 1 : 3), message);
    }
    if (expression.endsWith("[:255]")) {
      String whole = evaluate(expression.replace("[:255]", ""), message);
      return whole.substring(0, Math.min(255, whole.length()));
    }
    Matcher lookup = LOOKUP.matcher(expression);
    if (!lookup.matches()) {
      assertThat(expression).matches("None|'\\w*'");
      return expression.replace("'", "");
    }
    JsonNode found = message.at(lookup.group(1).replace("['", "/").replace("']", ""));
    assertThat(found.isMissingNode()).as("%s is missing in %s", expression, message).isFalse();
    return found.isNull() ? "None" : found.asText();
  }

  private static JsonNode config(String display) {
    return json(site.client.awaitLatest(topic(display), text -> !text.isEmpty()));
  }

  private static String topic(String display) {
    return "homeassistant/device/segmenta_hall_" + display + "/config";
  }
}
