package io.segmenta.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AnnouncerTest extends WithBroker {
  private static final String CONFIG = "homeassistant/device/gw_meter/config";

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
  void switchingDiscoveryOffRemovesTheDevice() {
    rig.start(broker);
    client.awaitContaining(CONFIG, "field_main");
    rig.properties.remove("discovery");
    rig.start(broker);

    client.awaitLatest(CONFIG, "");
  }
}
