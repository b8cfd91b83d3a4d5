package io.segmenta.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AnnouncerTest extends WithBroker {
  private static final String CONFIG = "homeassistant/device/gw_meter/config";

  private int marks;

  @BeforeEach
  void enableDiscovery() {
    rig.properties.put("discovery", "homeassistant");
  }

  @Test
  void theBirthMessageBringsTheConfigAndThenTheState() {
    rig.start(broker);
    String config = client.awaitContaining(CONFIG, "field_main");
    client.awaitLatest("gw/status", "online");
    client.forget();

    client.publish("homeassistant/status", "online");

    client.awaitContaining("gw/meter/state", "fields");
    assertThat(client.texts(CONFIG)).containsExactly(config);
  }

  @Test
  void anEntityThatWentWhileTheGatewayWasDownIsRemovedInTwoSteps() {
    rig.start(broker);
    rig.stop();
    client.awaitLatest("gw/status", "offline");
    client.forget();
    rig.meter.description = FakeDisplay.describe(List.of("wifi"), 16);

    rig.start(broker);

    client.awaitLatest("gw/status", "online");
    assertThat(client.texts(CONFIG)).hasSize(2);
    assertThat(client.texts(CONFIG).get(0)).contains("\"icon_bell\":{\"platform\":\"switch\"}");
    assertThat(client.texts(CONFIG).get(1)).contains("icon_wifi").doesNotContain("icon_bell");
  }

  @Test
  void aDriverThatIsAwayRemovesNoEntity() {
    rig.start(broker);
    rig.meter.description = FakeDisplay.describe(List.of("bell"), -1);
    rig.meter.online = false;
    rig.changed(rig.meter);

    client.awaitLatest("gw/meter/availability", "offline");
    assertThat(client.texts(CONFIG)).singleElement().asString().contains("gw/meter/contrast/set");
  }

  @Test
  void aPanelThatLeavesTheConfigurationTakesItsEntitiesAlong() {
    rig.start(broker);
    client.awaitContaining(CONFIG, "field_main");

    rig.meter.description = FakeDisplay.withoutPanel("meter");
    rig.changed(rig.meter);

    client.awaitLatest(CONFIG, config -> !config.contains("field_main"));
    assertThat(client.latest(CONFIG).orElseThrow()).doesNotContain("'fields'", "'icons'");
  }

  @Test
  void aPanelThatIsAwayKeepsItsEntitiesWhoseTemplatesExpectThat() {
    rig.start(broker);
    rig.meter.description = FakeDisplay.withoutPanel("glass");
    rig.meter.online = false;
    rig.changed(rig.meter);

    client.awaitLatest("gw/meter/availability", "offline");
    assertThat(client.texts(CONFIG))
        .singleElement()
        .asString()
        .contains("['main']['value'][:255] if value_json['fields'] else ''");
  }

  @Test
  void aKeyIsAnEventEntityUntilItIsRemoved() {
    rig.meter.keys = List.of("mode");
    rig.start(broker);
    assertThat(client.awaitContaining(CONFIG, "key_mode"))
        .contains("\"platform\":\"event\"", "\"state_topic\":\"gw/meter/key/mode\"")
        .contains("\"event_types\":[\"press\",\"hold\"]", "event_type\\\": \\\"{{ value }}");

    rig.meter.keys = List.of();
    rig.changed(rig.meter);

    client.awaitLatest(CONFIG, config -> !config.contains("key_mode"));
  }

  @Test
  void theGatewayIsADeviceThatShowsItsRelease() {
    rig.start(broker);
    client.awaitLatest("gw/status", "online");

    assertThat(client.messages())
        .filteredOn(message -> message.topic().startsWith("homeassistant/device/gw_gateway_"))
        .singleElement()
        .asString()
        .contains("\"state_topic\":\"gw/inventory\"", "{{ value_json['release'] }}");
  }

  @Test
  void switchingDiscoveryOffRemovesTheDevice() {
    rig.start(broker);
    client.awaitContaining(CONFIG, "field_main");
    rig.properties.remove("discovery");
    rig.start(broker);

    client.awaitLatest(CONFIG, "");
    assertThat(retainedTopics()).noneMatch(topic -> topic.startsWith("homeassistant"));
  }

  @Test
  void aDeviceWhoseTopicHomeAssistantClearedIsAnnouncedAgain() {
    rig.start(broker);
    String config = client.awaitContaining(CONFIG, "field_main");
    await().until(() -> broker.log().contains(CONFIG));

    client.retain(CONFIG, "");

    await().until(() -> client.texts(CONFIG).equals(List.of(config, "", config)));
  }

  // Home Assistant removes only what it has discovered since it started.
  @Test
  void anEntityThatWentWhileHomeAssistantWasDownIsAnnouncedAndRemovedAtItsNextStart() {
    rig.start(broker);
    rig.meter.description = FakeDisplay.describe(List.of("wifi"), 16);
    rig.changed(rig.meter);
    client.awaitLatest(CONFIG, config -> !config.contains("icon_bell"));
    rig.restart();
    rig.start(broker);

    announceBirth();

    await().until(() -> client.texts(CONFIG).size() == 4);
    List<String> configs = client.texts(CONFIG).subList(1, 4);
    assertThat(configs).allMatch(config -> config.contains("icon_wifi"));
    assertThat(configs.get(0))
        .contains("{\"platform\":\"switch\",\"unique_id\":\"gw_meter_icon_bell\"");
    assertThat(configs.get(1)).contains("\"icon_bell\":{\"platform\":\"switch\"}");
    assertThat(configs.get(2)).doesNotContain("icon_bell");
    await().until(() -> rig.memory.keys("mqtt.removed.").isEmpty());
  }

  @Test
  void soIsAWholeDisplay() {
    FakeDisplay gone = rig.add("gone");
    String topic = CONFIG.replace("meter", "gone");
    rig.start(broker);
    rig.configured.remove("gone");
    rig.remove(gone);
    client.awaitLatest(topic, "");

    announceBirth();

    client.awaitLatest(topic, "");
    assertThat(client.texts(topic)).hasSize(2);
    assertThat(retainedTopics()).doesNotContain(topic);
    assertThat(client.texts(topic).get(0)).contains("gw_gone_field_main", "gw_gone_blink");
  }

  @Test
  void aRemovalThatHomeAssistantSawIsNotRepeated() {
    rig.start(broker);
    announceBirth();
    rig.meter.description = FakeDisplay.describe(List.of("wifi"), 16);
    rig.changed(rig.meter);
    client.awaitLatest(CONFIG, config -> !config.contains("icon_bell"));

    assertThat(rig.memory.keys("mqtt.removed.")).isEmpty();
  }

  private void announceBirth() {
    // Once this has come, so has all that was published before it.
    client.publish("mark", "" + ++marks);
    client.awaitLatest("mark", "" + marks);
    client.forget();
    client.publish("homeassistant/status", "online");
    client.awaitLatest("gw/meter/availability", "online");
  }
}
