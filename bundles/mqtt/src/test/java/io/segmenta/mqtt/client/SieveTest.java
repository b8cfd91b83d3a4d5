package io.segmenta.mqtt.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SieveTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  private final List<String> events = new ArrayList<>();
  private final ByteArrayOutputStream acknowledged = new ByteArrayOutputStream();

  @Test
  void messagesAreTakenOutAndTheRestPassesOn() throws IOException {
    String connack = "20 02 00 00";
    String atQos0 = "30 04 00 01 61 78";
    String retainedAtQos1 = "33 05 00 01 62 01 02";
    String pingresp = "d0 00";
    InputStream sieve =
        sieve(HEX.parseHex(String.join(" ", connack, atQos0, retainedAtQos1, pingresp)));

    assertThat(HEX.formatHex(sieve.readNBytes(6))).isEqualTo(connack + " " + pingresp);
    assertThat(events).containsExactly("a 1 false", "b 0 true");
    assertThat(HEX.formatHex(acknowledged.toByteArray())).isEqualTo("40 02 01 02");
  }

  @Test
  void anOversizedMessageIsRefusedBeforeItsPayloadHasCome() {
    InputStream sieve = sieve(HEX.parseHex("31 ff ff ff 7f 00 01 61"));

    assertThatThrownBy(sieve::read).isInstanceOf(EOFException.class);
    assertThat(events).containsExactly("oversized a " + (268_435_455 - 3));
  }

  @Test
  void randomBytesEndInAnIoExceptionAndNothingWorse() {
    Random random = new Random(3);
    for (int i = 0; i < 3_000; i++) {
      byte[] noise = new byte[random.nextInt(200)];
      random.nextBytes(noise);
      for (int at = 0; at < noise.length; at++) {
        noise[at] &= (byte) (random.nextBoolean() ? 0x33 : random.nextInt(2) * 0xFF);
      }
      assertThatThrownBy(sieve(noise)::readAllBytes).isInstanceOf(IOException.class);
    }
  }

  private InputStream sieve(byte[] bytes) {
    Receiver recorder =
        new Receiver() {
          @Override
          public void received(String topic, byte[] payload, boolean retained) {
            events.add(topic + " " + payload.length + " " + retained);
          }

          @Override
          public void oversized(String topic, int length, boolean retained) {
            events.add("oversized " + topic + " " + length);
          }
        };
    return new Sieve(new ByteArrayInputStream(bytes), recorder, acknowledged::write);
  }
}
