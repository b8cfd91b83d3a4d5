package io.segmenta.support.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.input.RefusedException;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeReadsWithOrWithoutAMark(String charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      byte[] saved = (mark + "a: °C\r\nb: ℃\r").getBytes(charset);
      assertThat(TextFiles.decode(saved)).isEqualTo("a: °C\nb: ℃\n");
    }
  }

  @Test
  void otherBytesReadAsWindows1252() {
    assertThat(TextFiles.decode(HexFormat.of().parseHex("61b04380"))).isEqualTo("a°C€");
  }

  @Test
  void whatIsNoTextOrTooMuchIsRefused() {
    assertThatThrownBy(() -> TextFiles.decode("abcd\n\0".getBytes(UTF_8)))
        .hasMessageContainingAll("line 2", "NUL");
    assertThatThrownBy(() -> TextFiles.decode(new byte[1024 * 1024 + 1]))
        .hasMessageContaining("1 MiB");
  }

  @ParameterizedTest
  @CsvSource({"500ms,PT0.5S", "5s,PT5S", "10M,PT10M", "1.5h,PT90M", "2d,PT48H"})
  void aDurationReads(String text, Duration duration) {
    assertThat(Durations.parse(text)).isEqualTo(duration);
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "0s", "-1s", "5 sec", "999999999d"})
  void aWrongDurationIsRefused(String text) {
    assertThatThrownBy(() -> Durations.parse(text)).isInstanceOf(RefusedException.class);
  }

  @Test
  void quotedTextCannotForgeALogLineOrSteerATerminal() {
    assertThat(Words.quote("a\nb\033[2J")).isEqualTo("'a\\nb\\u001b[2J'");
    assertThat(Words.quote("x".repeat(1000))).hasSizeLessThan(70);
  }

  @Test
  void aMessageLosesTheTerminatorOfACString() {
    assertThat(TextFiles.utf8("21.5\0".getBytes(UTF_8))).contains("21.5");
    assertThat(TextFiles.utf8("{}\0\0\0".getBytes(UTF_8))).contains("{}");
  }
}
