package io.segmenta.support.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlTest {
  @Test
  void scalarsKeepTheirCharactersAndOnIsAWord() {
    assertThat(Json.write(Yaml.parse("{a: 1.50, b: on, c: 007, d: ~, e: True, f: '1'}")))
        .isEqualTo("{\"a\":1.50,\"b\":\"on\",\"c\":\"007\",\"d\":null,\"e\":true,\"f\":\"1\"}");
  }

  @Test
  void aliasesAndMergesExpand() {
    assertThat(Json.write(Yaml.parse("a: &x {p: 1, q: 2}\nb: {<<: *x, q: 3}")))
        .isEqualTo("{\"a\":{\"p\":1,\"q\":2},\"b\":{\"p\":1,\"q\":3}}");
  }

  @ParameterizedTest
  @CsvSource({
    "'a: 1;b: 2;a: 3', 3, given twice",
    "'a: 1;b: [1;c: 2', 2, not valid YAML",
    "'a:;\tb: 1', 2, tabs",
    "'a: 1;b:\u00A02', 2, no-break space",
    "'a:;;\u00A0\u00A0b: 2', 3, no-break space",
    "'a: 1;---;b: 2', 3, second document",
    "'a: 1;b: {url: ${broker}}', 2, needs quotes",
    "'a: 1;b: &x [*x]', 2, anchor"
  })
  void aFaultHasItsLine(String lines, int line, String cause) {
    assertThatThrownBy(() -> Yaml.parse(lines.replace(';', '\n')))
        .hasMessageStartingWith("line " + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void theLimitsHold() {
    assertThat(Yaml.parse("[".repeat(64) + "]".repeat(64))).isInstanceOf(Node.Sequence.class);
    assertThatThrownBy(() -> Yaml.parse("[".repeat(65) + "]".repeat(65)))
        .hasMessageContaining("64 levels");

    StringBuilder doubling = new StringBuilder("k0: &k0 [x]\n");
    for (int i = 1; i < 40; i++) {
      doubling.append("k%d: &k%d [*k%d, *k%d]\n".formatted(i, i, i - 1, i - 1));
    }
    assertThatThrownBy(() -> Yaml.parse(doubling.toString())).hasMessageContaining("1 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"!secret hunter2", "!hunter2", "!include {a: hunter2}"})
  void anotherProgramsTagIsAFaultThatQuotesNoPassword(String value) {
    assertThatThrownBy(() -> Yaml.parse("a: !!str 1\npassword: " + value))
        .hasMessageStartingWith("line 2: ")
        .hasMessageContaining("tag")
        .hasMessageNotContaining("hunter2");
  }
}
