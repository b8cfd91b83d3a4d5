package io.segmenta.itests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;

/** Puts a test's own folder and loopback ports in place of those that an example names. */
record Redirection(Path folder, int brokerPort, int webPort) {
  /** What would still reach a default port, another host or the machine's own files. */
  private static final List<String> STRAYS =
      List.of(
          "^curl (?!(.* )?http://127\\.0\\.0\\.1:)",
          "mosquitto_\\w+ -h \\S+ -p \\d+ (.* )?(-[hpL]|--host|--port|--url) ",
          "segmenta setup(?!.* --listen )",
          "segmenta (fleet|release push)(?!.* --broker tcp:)",
          "[ =]/(etc|var|usr|opt|dev)/");

  String text(String text) {
    String root = Matcher.quoteReplacement(folder.toString());
    return text.replaceAll("(?<=\\s)/(etc/segmenta|opt)\\b", root + "/$1")
        .replaceAll("(?<=\\s)/(usr/local|var/lib/segmenta)\\b", root)
        .replaceAll("\\b(tcp|ssl|mqtts?|wss?)://[\\w.:-]+", "tcp://127.0.0.1:" + brokerPort)
        .replaceAll("\\bhttps?://[\\w.:-]+", "http://127.0.0.1:" + webPort)
        .replaceAll("(listen:|--listen) [\\w.:-]+", "$1 127.0.0.1:" + webPort)
        .replaceAll("\\b(mosquitto_[ps]ub)( +-[hp] \\S+)*", "$1 -h 127.0.0.1 -p " + brokerPort);
  }

  /** Returns a command on one line and without {@code sudo}, or fails if it would stray. */
  String command(String command) {
    String line = text(command.replaceFirst("^sudo ", "").replace("\\\n", ""));
    for (String stray : STRAYS) {
      assertThat(line.replace(folder.toString(), "~"))
          .as("a command that reaches past the test's own")
          .doesNotContainPattern(stray);
    }
    return line;
  }

  /** Returns a configuration that names the test's broker, even if it named none. */
  String configuration(String yaml) {
    String mqtt = "mqtt: {url: 'tcp://localhost', base-topic: segmenta/hall}\n";
    String text = text(yaml.contains("mqtt:") ? yaml : yaml + mqtt);
    assertThat(text)
        .as("a configuration that reaches past the test's own")
        .containsPattern("(?m)^[^#\n]*url: ['\"]?tcp://127.0.0.1:" + brokerPort)
        .doesNotContainPattern("(?ms)^web:(?!.*listen: 127.0.0.1:" + webPort + ")");
    return text;
  }
}
