package io.segmenta.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.support.json.Json;
import io.segmenta.support.protocol.ListenAddress;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.vars.Variables;
import io.segmenta.support.yaml.Yaml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariablesTest {
  @TempDir private Path root;

  @BeforeEach
  void makeHome() throws IOException {
    Files.createDirectories(root.resolve("etc"));
  }

  private Draft draft(String yaml) throws IOException {
    Files.writeString(root.resolve("etc/segmenta.yaml"), yaml);
    return new Draft(new Home(root));
  }

  @Test
  void variablesComeFromTheFileOtherFilesAndDefaults() throws IOException {
    Files.writeString(root.resolve("etc/site"), "north\nnot this\n");
    Draft draft =
        draft(
            """
            vars:
              serial: 00471103
              site: {file: etc/site}
              broker: {env: SEGMENTA_TEST_UNSET, default: "tcp://h:1"}
              base: ${site}/${Serial}
            mqtt: {url: "${broker}", base-topic: "meters/${base}", client-id: "${hostname}"}
            values:
              price: {topic: "$${site}/$SYS/${serial}"}
            """);

    assertThat(draft.faults()).isEmpty();
    assertThat(draft.configurations().mqtt())
        .containsEntry("url", "tcp://h:1")
        .containsEntry("base-topic", "meters/north/00471103")
        .containsEntry("client-id", ListenAddress.machineName().orElse("localhost"));
    assertThat(draft.configurations().values())
        .isEqualTo("{\"price\":{\"topic\":\"${site}/$SYS/00471103\"}}");
  }

  @Test
  void theEnvironmentWinsOverADefaultUnlessItIsEmpty() {
    Cursor file =
        Cursor.root(Yaml.parse("vars: {a: {env: A, default: x}, b: {env: B, default: y}}"));

    assertThat(Variables.read(file, root, Map.of("A", "${b}", "B", "")).texts())
        .containsEntry("a", "${b}")
        .containsEntry("b", "y");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, \uFEFF, '\r\n'",
    "UTF-16LE, \uFEFF, '\r\n'",
    "UTF-16LE, '', ''",
    "windows-1252, '', ' \n'",
    "UTF-8, '', NUL"
  })
  void aVariablesFileReadsTheSameHoweverItWasSaved(String charset, String start, String end)
      throws IOException {
    Files.write(root.resolve("id"), (start + "Süd" + end.replace("NUL", "\0")).getBytes(charset));

    assertThat(draft("vars: {a: {file: id}}\nmqtt: {client-id: '${a}'}").configurations().mqtt())
        .containsEntry("client-id", "Süd");
  }

  @Test
  void withNoSectionTheTextStaysAndCheckWarns() throws IOException {
    Draft draft = draft("\nmqtt: {username: u, password: 'a${hunter2}$${'}");

    assertThat(draft.faults()).isEmpty();
    assertThat(draft.configurations().mqtt()).containsEntry(".password", "a${hunter2}$${");
    assertThat(draft.warnings(displays -> List.of()))
        .singleElement()
        .asString()
        .contains("segmenta.yaml:2: warning: ", "'vars'")
        .doesNotContain("hunter2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          vars:              | mqtt: {url: '${broker}'}                    | 2 | unknown variable 'broker'
          vars: {serial: a}  | mqtt: {base-topic: 'm/${serail}'}           | 2 | did you mean 'serial'
          vars: {a: b}       | mqtt: {base-topic: 'm/${a'}                 | 2 | $${
          vars: {a: b}       | mqtt: {username: u, password: '${hunter2}'} | 2 | unknown variable
          vars: {a: '+'}     | values: {v: {topic: 'm/${a}/w'}}            | 2 | may not hold + or #
          vars: {a: 'x/#'}   | values: {v: {topic: t, available: '${a}'}}  | 2 | may not hold + or #
          vars: {a: '#'}     | displays: {d: {icons: {i: {topic: '${a}'}}}} | 2 | may not hold + or #
          vars: {a: '{"topic": "#"}'} | displays: {d: {power: '${a}'}}     | 2 | cannot make
          vars: {a: "x' == 'y"} | values: {v: {expr: "w == '${a}'"}}       | 2 | would end
          vars: {a: {file: none}}     | mqtt: {url: '${a}'}                | 1 | does not exist
          vars: {a: {file: etc}}      | mqtt: {url: '${a}'}                | 1 | cannot read
          vars: {a: {file: empty}}    | mqtt: {url: '${a}'}                | 1 | is empty
          vars: {a: {env: NO_SUCH_1}} | mqtt: {url: '${a}'}                | 1 | 'NO_SUCH_1' is not set
          vars: {a: {default: x}}     | mqtt:                              | 1 | 'file' or 'env'
          vars: {a: , b: x}           | mqtt:                              | 1 | 'a' is missing
          vars: {a: '${b}', b: x}     | mqtt:                              | 1 | above it
          vars: {a: x, A: y}          | mqtt:                              | 1 | letter case
          vars: {a b: x}              | mqtt:                              | 1 | not a valid name
          """)
  void aSlipIsOneFaultAtItsLine(String vars, String use, int line, String cause)
      throws IOException {
    Files.writeString(root.resolve("empty"), "\nsecond");

    assertThat(draft(vars + "\n" + use + "\n").faults())
        .singleElement()
        .asString()
        .contains("segmenta.yaml:" + line + ": ", cause)
        .doesNotContain("hunter2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x                | username: u, password: '${a}'                       | 1
          x                | url: 'tcp://u:${a}@h'                               | 1
          x                | url: 'ws://h/mqtt?token=${a}'                       | 1
          tcp://u:secret@h | url: '${a}'                                         | 1
          x                | url: 'tcp://u:p@${a}'                               | 0
          tcp://h          | url: '${a}'                                         | 0
          x                | username: u, password: '${a}', base-topic: 'm/${a}' | 0
          """)
  void theBrokersPasswordCannotBeShown(String text, String mqtt, int faults) throws IOException {
    String yaml = "vars: {a: '%s'}\nmqtt: {%s}\nvalues: {v: {unit: '${A}'}}".formatted(text, mqtt);

    assertThat(draft(yaml).faults()).hasSize(faults).allMatch(it -> it.contains("only 'mqtt'"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          b: '${a}', c: '${b}'                  | username: u, password: '${C}' | a b c
          b: '${a}', c: '<${B}>'                | username: u, password: '${a}' | a b c
          b: '${a}', c: '${a}'                  | username: u, password: '${b}' | a b c
          b: {env: NO_1, default: '${a}'}, c: y | username: u, password: '${b}' | a b
          b: h, c: 'tcp://u:${a}@${b}'          | url: '${c}'                   | a c
          b: 'ws://h?token=${a}', c: '${b}'     | url: '${c}'                   | a b c
          b: 'tcp://${a}', c: '${b}'            | url: '${c}'                   | ``
          b: '${a}-key', c: 'm/${a}' | username: u, password: '${b}', base-topic: '${c}' | b
          """)
  void thePasswordIsFollowedFromOneVariableIntoAnother(String vars, String mqtt, String secrets)
      throws IOException {
    String yaml =
        """
        vars: {a: x, %s}
        mqtt: {%s}
        values: {u: {unit: '${a}'}, v: {unit: '${b}'}, w: {unit: '${c}'}}
        """;

    assertThat(
            draft(yaml.formatted(vars, mqtt)).faults().stream()
                .map(it -> it.replaceFirst(".*variable '(.)' is part of the broker's.*", "$1"))
                .collect(Collectors.joining(" ")))
        .isEqualTo(secrets);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          100/5 | value / ${a}            | value / (100/5)
          0.5   | value * ${a}            | value * 0.5
          2     | phase${a} + 1           | phase2 + 1
          1+2   | join('${a}', '=', ${a}) | join('1+2', '=', (1+2))
          """)
  void inAFormulaAVariableIsOneOperand(String text, String formula, String filled)
      throws IOException {
    String yaml = "vars: {a: '%s'}\nvalues: {v: {expr: \"%s\"}}".formatted(text, formula);

    assertThat(draft(yaml).configurations().values())
        .isEqualTo(Json.write(Map.of("v", Map.of("expr", filled))));
  }

  @Test
  void theLimitsHold() throws IOException {
    String most =
        IntStream.range(0, 1000)
            .mapToObj(i -> "  v" + i + ": x\n")
            .collect(Collectors.joining("", "vars:\n", ""));
    assertThat(draft(most).faults()).isEmpty();
    assertThat(draft(most + "  more: x").faults()).singleElement().asString().contains("1,000");

    String longest = "vars:\n  a: " + "x".repeat(4096) + "\n";
    assertThat(draft(longest).faults()).isEmpty();
    assertThat(draft(longest + "  b: ${a}y").faults()).singleElement().asString().contains("4,096");
    assertThat(draft(longest + "values: {v: {expr: '" + "${a}".repeat(100_000) + "'}}").faults())
        .singleElement()
        .asString()
        .contains("1 MiB");
  }

  @Test
  void anyTextStaysInsideItsValue() throws IOException {
    Random random = new Random(24);
    List<String> pieces =
        List.of("\n", ": ", "{", "}", "\"", "'", "\\", "$", "${a}", "$1", ", x: y", "#", "- ", "ü");
    for (int round = 0; round < 300; round++) {
      String text =
          random.ints(6, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
      String yaml =
          "vars: {a: %s}\nvalues: {v: {unit: '<${a}>'}}"
              .formatted(Json.write(Variables.escape(text)));

      assertThat(draft(yaml).configurations().values())
          .isEqualTo(Json.write(Map.of("v", Map.of("unit", "<" + text + ">"))));
    }
  }
}
