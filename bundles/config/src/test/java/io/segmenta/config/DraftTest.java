package io.segmenta.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.gateway.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DraftTest {
  private static final String METER =
      """
      version: 1
      displays:
        meter:
          chip: bu91796
          bus: i2c:1
          address: 0x3E
          panel: Glass
          pages:
            - name: a
            - name: b
              fields:
                main: {suffix: °C, scale: 0.0010}
      """;

  @TempDir private Path root;

  private Draft draft(byte[] yaml) throws IOException {
    Files.createDirectories(root.resolve("etc/panels"));
    Files.write(root.resolve("etc/segmenta.yaml"), yaml);
    return new Draft(new Home(root));
  }

  private Draft draft(String yaml) throws IOException {
    return draft(yaml.getBytes(UTF_8));
  }

  @Test
  void aDisplayBecomesPropertiesAsTheyWereWritten() throws IOException {
    draft(METER);
    Path panel = Files.writeString(root.resolve("etc/panels/glass.YML"), "name: x\r\n");
    Configurations read = draft(METER).configurations();

    assertThat(read.displays().get("meter"))
        .containsEntry("address", "0x3E")
        .containsEntry("panel-file", panel.toString())
        .containsEntry("panel-text", "name: x\n")
        .containsEntry(
            "pages",
            """
            [{"name":"a"},{"name":"b","fields":{"main":{"suffix":"°C","scale":0.0010}}}]""");
    assertThat(read.mqtt()).isEqualTo(Map.of("url", "tcp://localhost:1883"));
    assertThat(read.web()).isEmpty();
    assertThat(read.updates()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,false", "windows-1252,false"})
  void aFileReadsTheSameHoweverItWasSaved(String charset, boolean mark) throws IOException {
    String saved = (mark ? "\uFEFF" : "") + METER.replace("\n", "\r\n").replace("chip:", "Chip:");

    assertThat(draft(saved.getBytes(charset)).configurations())
        .isEqualTo(draft(METER).configurations());
  }

  @Test
  void connectionsGetTheirDefaultsAndWholePaths() throws IOException {
    Files.writeString(root.resolve("secret"), "s");
    Configurations read =
        draft("mqtt: {username: u, password-file: secret, discovery: true}\nweb:\ntrace: data/t")
            .configurations();

    assertThat(read.mqtt())
        .containsEntry("password-file", root.resolve("secret").toString())
        .containsEntry("discovery", "homeassistant");
    assertThat(read.web().orElseThrow()).containsEntry("listen", "127.0.0.1:8080");
    assertThat(read.core()).containsEntry("trace", root.resolve("data/t").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          display: {}                                    | 'displays'
          version: 2                                     | newer
          mqtt: {url: 'http://u:hunter2@h'}              | tcp://HOST
          mqtt: {base-topic: a/+}                        | may not hold
          mqtt: {password: hunter2}                      | 'username'
          mqtt: {username: u, password: [hunter2]}       | single value
          mqtt: {username: u, password: a,hunter2}       | needs quotes
          mqtt: {url: tcp://u:a,hunter2@h}               | needs quotes
          mqtt: {username: u, password: "hunter2}        | not valid YAML
          mqtt: {username: u, password hunter2}          | password: "..."
          mqtt: {username: u, pasword:hunter2}           | password: "..."
          mqtt: {username: u, password-file: none}       | does not exist
          mqtt: {ca-file: etc/segmenta.yaml}             | encrypted
          web: {listen: '0.0.0.0:80'}                    | 'password-file'
          web: {listen: 8080}                            | 127.0.0.1:8080
          updates: {group: meters}                       | 'trust'
          updates: {group: meters, trust: []}            | keygen
          updates: {group: meters, trust: none.pem}      | none.pem
          updates: {group: g, trust: etc/segmenta.yaml}  | holds no certificate
          displays: {a b: {}}                            | not a valid name
          displays: {a: {}, A: {}}                       | letter case
          displays: {a: {pannel: x}}                     | 'panel'
          displays: {a: {topic: a/b}}                    | fields: {main: {topic: a/b}}
          mqtt: {user: me, password: hunter2}            | 'username'
          """)
  void aFaultHasItsLineAndNoSecret(String line, String cause) throws IOException {
    assertThat(draft("# a comment\n" + line + "\n").faults())
        .singleElement()
        .asString()
        .startsWith(root.resolve("etc/segmenta.yaml") + ":2: ")
        .contains(cause)
        .doesNotContain("hunter2");
  }

  @Test
  void findingsArePutOnTheirLinesInTheRightFile() throws IOException {
    draft(METER);
    Path panel = Files.writeString(root.resolve("etc/panels/Glass.yaml"), "");
    Draft draft = draft(METER);
    List<String> path = List.of("pages", "1", "fields", "MAIN", "scale");
    draft.check(
        displays ->
            List.of(
                new Finding("meter", Finding.Kind.PANEL, List.of("panel"), 3, "pin"),
                new Finding("meter", Finding.Kind.SETTING, path, 0, "scale"),
                new Finding("meter", Finding.Kind.SETTING, List.of("absent"), 0, "absent")),
        finding -> true);

    Path file = root.resolve("etc/segmenta.yaml");
    assertThat(draft.faults())
        .containsExactly(file + ":3: absent", file + ":12: scale", panel + ":3: pin");
  }

  @Test
  void noDamageCrashesTheReader() throws IOException {
    Random random = new Random(11);
    byte[] clean = (METER + "mqtt: {url: 'ws://a:1/b'}\nweb: {hosts: [a]}\n").getBytes(UTF_8);
    byte[] marks = "{}[]:,&*!|>'\"#-? \n\t\0\\%".getBytes(UTF_8);
    int faulty = 0;
    for (int round = 0; round < 2000; round++) {
      byte[] damaged = Arrays.copyOf(clean, clean.length - random.nextInt(40));
      for (int i = random.nextInt(4); i >= 0; i--) {
        damaged[random.nextInt(damaged.length)] =
            random.nextInt(4) == 0 ? (byte) random.nextInt() : marks[random.nextInt(marks.length)];
      }
      List<String> faults = draft(damaged).faults();
      assertThat(faults).allMatch(fault -> fault.matches(".*segmenta\\.yaml:[1-9][0-9]*: .+"));
      faulty += faults.isEmpty() ? 0 : 1;
    }
    assertThat(faulty).isBetween(1000, 1999);
  }
}
