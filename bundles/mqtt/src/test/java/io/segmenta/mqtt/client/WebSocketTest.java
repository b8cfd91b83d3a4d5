package io.segmenta.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.support.protocol.BrokerUrl;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebSocketTest {
  private final ByteArrayOutputStream sent = new ByteArrayOutputStream();

  @Test
  void fragmentsJoinAndAPingBetweenThemIsAnswered() throws IOException {
    WebSocket socket = reading("02 03 48 65 6c" + " 89 01 2a" + " 80 02 6c 6f" + " 88 00");

    assertThat(socket.readNBytes(5)).asString(UTF_8).isEqualTo("Hello");
    assertThatThrownBy(socket::read).isInstanceOf(EOFException.class);
    byte[] pong = sent.toByteArray();
    assertThat(pong).hasSize(7).startsWith(0x8A, 0x81);
    assertThat(pong[6] ^ pong[2]).isEqualTo(0x2A);
  }

  @Test
  void aFrameOfAnySizeStreams() throws IOException {
    assertThat(reading("82 7f 00 00 00 01 00 00 00 00 07").read()).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "81 01 61",
        "82 81 00 00 00 00 61",
        "89 7e 01 00",
        "82 7f ff 00 00 00 00 00 00 00"
      })
  void textMasksAndImpossibleLengthsAreRefused(String frame) {
    assertThatThrownBy(reading(frame)::read).hasMessageContaining("does not allow");
  }

  @Test
  void aWebServerThatDoesNotUpgradeIsQuoted() {
    byte[] response = "HTTP/1.1 404 Not Found\r\nServer: x\r\n\r\n".getBytes(UTF_8);
    WebSocket socket = new WebSocket(new ByteArrayInputStream(response), sent);

    assertThatThrownBy(() -> socket.shakeHands(BrokerUrl.parse("ws://broker")))
        .hasMessageContaining("404 Not Found");
    assertThat(sent.toString(UTF_8)).startsWith("GET /mqtt HTTP/1.1\r\n").endsWith("\r\n\r\n");
  }

  private WebSocket reading(String hex) {
    return new WebSocket(new ByteArrayInputStream(HexFormat.ofDelimiter(" ").parseHex(hex)), sent);
  }
}
