package io.segmenta.config.hints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.text.Words;
import io.segmenta.support.yaml.Yaml;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the cases, ~ stands for a new line and each > for two spaces. They start at line 4. */
class HintsTest {
  private static final String START = "displays:\n  meter:\n    chip: bu91796\n";
  private static final String READERS_FAULT = "a reader's fault";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          >>topic: a/b~>>path: /x                | 4 | 'topic', 'path' belong under 'main', as in fields: {main: {topic: a/b, path: /x}}
          >>fields: {top: {}}~>>decimals: 1      | 5 | 'decimals' belongs under 'top', as in fields: {top: {decimals: 1}}
          >fields:~>>main: {topic: a/b}          | 4 | 'fields' must be indented further, under 'meter', as in displays: {meter: {fields: ...}}
          fields:~>main: {topic: a/b}            | 4 | 'fields' belongs under 'meter', as in displays: {meter: {fields: ...}}
          >>fields:~>>>topic: a/b                | 5 | 'topic' belongs under 'main', as in fields: {main: {topic: a/b}}
          >>fields:~>>>top:~>>>topic: a/b        | 6 | 'topic' must be indented further, under 'top', as in fields: {top: {topic: a/b}}
          >>fields:~>>main:~>>>topic: a/b        | 5 | 'main' must be indented further, under 'fields', as in fields: {main: ...}
          >>icons: {topic: a/b, equals: up}      | 4 | 'topic', 'equals' belong under 'NAME', as in icons: {NAME: {topic: a/b, equals: up}}
          >>fields:~>>>main: {topic:a/b}         | 5 | put a space after the colon: write topic: a/b
          >>fields:~>>>main:~>>>>topic:a/b       | 5 | put a space after the colon: write topic: a/b
          >>fields:~>>>power: a/b                | 5 | 'power' holds keys with values, as in power: {topic: a/b}
          >>keys: {s1: next}                     | 4 | 's1' holds keys with values, as in s1: {press: next}
          >>keys: {mode: 17}                     | 4 | 'mode' holds keys with values, as in mode: {gpio: 17}
          >>fields:~>>>- main: {topic: a/b}      | 4 | 'fields' is not a list, so its entries have no dash: write fields: {main: ...}
          >>fields:~>>>main:~>>>>panel: a        | 6 | 'panel' is indented too far: it belongs directly under 'meter'
          >mqtt:~>>url: tcp://a                  | 4 | 'mqtt' is indented too far: it belongs at the start of its line
          mqtt: {user: me}                       | 4 | unknown key 'user'; did you mean 'username'?
          mqtt: {host: a}                        | 4 | unknown key 'host'; did you mean 'url'? It is written url: tcp://HOST:1883
          mqtt: {password:hunter2}               | 4 | put a space after the colon: write password: ...
          mqtt:~password: hunter2                | 5 | 'password' must be indented further, under 'mqtt', as in mqtt: {password: ...}
          mqtt: tcp://me:hunter2@a               | 4 | 'mqtt' holds keys with values, as in mqtt: {url: ...}
          """)
  void aSlipIsAnsweredWithTheRightShape(String lines, int line, String hint) {
    List<Fault> faults = explain(lines);
    assertThat(faults)
        .filteredOn(it -> !it.cause().equals(READERS_FAULT))
        .containsExactly(new Fault(line, hint));
    assertThat(faults).filteredOn(it -> it.line() >= line).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ">>icons: {clock: true, power: false}~>>bars: {max: 50}",
        ">>fields: {power: {topik: a/b}, clock: {clock: H}, topic: {topic: a/b}}",
        ">fields: {chip: bu91796}",
        ">>name: Hall",
        ">>pages: [{name: a, fields: {main: {}}}]"
      })
  void aNameThatIsAlsoAKeyIsNoSlip(String lines) {
    assertThat(explain(lines)).extracting(Fault::cause).containsOnly(READERS_FAULT);
  }

  @Test
  void aHintNeverRejectsAFileByItself() {
    assertThat(
            Hints.explain(
                Yaml.parse(text(">>topic: a/b")),
                GatewayKeys.ROOT,
                key -> Optional.empty(),
                List.of()))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          >>suffix: %                  | 4 | a value that starts with % needs quotes, as in suffix: "%"
          >>main: {suffix: %, pad: 1}  | 4 | a value that starts with % needs quotes, as in suffix: "%"
          >>password: @hunter2         | 4 | a value that starts with @ needs quotes, as in password: "@..."
          >>a:~>>>topic:a/b~>>>pad: 1  | 5 | put a space after the colon: write topic: ...
          >>bus:i2c:1~>>panel: a       | 4 | put a space after the colon: write bus: ...
          >>>fields: {}                | 4 | this line is indented further than line 3, but the key there already has a value
          >>prefix: T: 1               | 4 | a value that holds a colon and a space needs quotes, and each key its own line
          > fields: {}                 | 4 | this line's indentation does not match the keys above it
          """)
  void aSlipOfSyntaxIsSaidInPlainWords(String lines, int line, String cause) {
    assertThat(assertThrows(FaultsException.class, () -> Yaml.parse(text(lines))).faults())
        .containsExactly(new Fault(line, "not valid YAML: " + cause));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          adress      | ; did you mean 'address'?
          addr        | ; did you mean 'address'?
          stale_after | ; did you mean 'stale-after'?
          pda         | ; did you mean 'pad'?
          value       | ` (known: address, stale-after, pad, valid, url)`
          user        | ` (known: address, stale-after, pad, valid, url)`
          """)
  void aKeyIsSuggestedOnlyWhenItIsClose(String key, String ending) {
    assertThat(Words.unknown("key", key, List.of("address", "stale-after", "pad", "valid", "url")))
        .isEqualTo("unknown key '" + key + "'" + ending);
  }

  /** Explains a file in which the readers have found a fault on every line. */
  private static List<Fault> explain(String lines) {
    String text = text(lines);
    List<Fault> faults =
        IntStream.rangeClosed(1, (int) text.lines().count())
            .mapToObj(line -> new Fault(line, READERS_FAULT))
            .toList();
    return Hints.explain(Yaml.parse(text), GatewayKeys.ROOT, key -> Optional.empty(), faults);
  }

  private static String text(String lines) {
    return START + lines.replace('~', '\n').replace(">", "  ") + "\n";
  }
}
