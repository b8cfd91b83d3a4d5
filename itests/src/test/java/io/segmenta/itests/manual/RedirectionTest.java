package io.segmenta.itests.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Works on text alone: none of these commands is run. */
class RedirectionTest {
  private final Redirection redirection = new Redirection(Path.of("/own"), 11, 22);

  @ParameterizedTest
  @CsvSource({
    "mosquitto_pub -t a -m 1, mosquitto_pub -h 127.0.0.1 -p 11 -t a -m 1",
    "mosquitto_sub -h broker -p 1883 -t a, mosquitto_sub -h 127.0.0.1 -p 11 -t a",
    "curl http://gateway.local:8080/health, curl http://127.0.0.1:22/health",
    "segmenta fleet --broker mqtts://broker, segmenta fleet --broker tcp://127.0.0.1:11",
    "sudo segmenta setup --listen 0.0.0.0:8080, segmenta setup --listen 127.0.0.1:22",
    "sudo cp a.jar /var/lib/segmenta/deploy/, cp a.jar /own/deploy/"
  })
  void turnsToTheTestsOwn(String printed, String typed) {
    assertThat(redirection.command(printed)).isEqualTo(typed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mosquitto_sub -v -h broker -t a",
        "curl gateway.local/health",
        "segmenta setup",
        "segmenta fleet",
        "cp a /etc/hosts"
      })
  void refusesACommandThatWouldStray(String command) {
    assertThatThrownBy(() -> redirection.command(command)).hasMessageContaining("reaches past");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mqtt: {discovery: true}\n", "web: {edit: true}\n"})
  void refusesAConfigurationThatLeavesADefaultAddress(String yaml) {
    assertThatThrownBy(() -> redirection.configuration(yaml)).hasMessageContaining("reaches past");
  }
}
