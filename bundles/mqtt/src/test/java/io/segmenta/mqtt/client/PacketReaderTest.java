package io.segmenta.mqtt.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacketReaderTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  private final List<String> events = new ArrayList<>();

  @Test
  void messagesAreTakenOutAndTheRestPassesOn() throws IOException {
    String connack = "20 02 00 00";
    String atQos0 = "30 04 00 01 61 78";
    String retainedAtQos1 = "33 05 00 01 62 01 02";
    String pingresp = "d0 00";
    PacketReader reader =
        reading(
            String.join(" ", connack, atQos0, retainedAtQos1, pingresp), MqttVersion.MQTT_3_1_1);

    assertThat(HEX.formatHex(reader.next(this::record).bytes())).isEqualTo(connack);
    assertThat(HEX.formatHex(reader.next(this::record).bytes())).isEqualTo(pingresp);
    assertThat(events).containsExactly("a 1 false 0 #0", "b 0 true 0 #258");
  }

  @Test
  void identifiersJoinAndAnOddPropertyCostsOnlyThose() throws IOException {
    String twoIdentifiers = "30 09 00 01 61 04 0b 0a 0b 04 78";
    String newlineInAUserProperty = "30 0c 00 01 62 07 26 00 01 6b 00 01 0a 78";
    reading(twoIdentifiers + " " + newlineInAUserProperty + " d0 00", MqttVersion.MQTT_5)
        .next(this::record);

    assertThat(events).containsExactly("a 1 false 14 #0", "b 1 false 0 #0");
  }

  @Test
  void anOversizedMessageIsRefusedBeforeItsPayloadHasCome() {
    PacketReader reader = reading("31 ff ff ff 7f 00 01 61", MqttVersion.MQTT_3_1_1);

    assertThatThrownBy(() -> reader.next(this::record)).isInstanceOf(EOFException.class);
    assertThat(events).containsExactly("a " + (268_435_455 - 3) + " true 0 #0");
  }

  @ParameterizedTest
  @CsvSource({
    "MQTT_5, 90 05 00 07 00 01 97, 90 05 00 07 00 00 80",
    "MQTT_3_1_1, 90 04 00 07 01 80, 90 05 00 07 00 00 80",
    "MQTT_5, 40 04 00 07 87 00, 40 03 00 07 87",
    "MQTT_3_1_1, b0 02 00 07, b0 04 00 07 00 00"
  })
  void answersReachPahoInTheirPlainestForm(MqttVersion spoken, String sent, String plain)
      throws IOException {
    Packet answer = reading(sent, spoken).next(this::record);

    assertThat(HEX.formatHex(VersionTranslation.forPaho(answer, spoken).bytes())).isEqualTo(plain);
  }

  @Test
  void randomBytesEndInAnIoExceptionAndNothingWorse() {
    Random random = new Random(3);
    for (int i = 0; i < 6_000; i++) {
      byte[] noise = new byte[random.nextInt(200)];
      random.nextBytes(noise);
      for (int at = 0; at < noise.length; at++) {
        noise[at] &= (byte) (random.nextBoolean() ? 0x33 : random.nextInt(2) * 0xFF);
      }
      MqttVersion spoken = MqttVersion.values()[i % 2];
      PacketReader reader = reading(HEX.formatHex(noise), spoken);
      assertThatThrownBy(
              () -> {
                while (true) {
                  VersionTranslation.forPaho(reader.next(message -> {}), spoken);
                }
              })
          .isInstanceOf(IOException.class);
    }
  }

  private void record(RawMessage message) {
    events.add(
        "%s %d %s %d #%d"
            .formatted(
                message.topic(),
                message.size(),
                message.retain(),
                message.identifiers(),
                message.packetId()));
  }

  private static PacketReader reading(String hex, MqttVersion spoken) {
    return new PacketReader(new ByteArrayInputStream(HEX.parseHex(hex)), spoken);
  }
}
