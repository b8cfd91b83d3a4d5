package io.segmenta.support.der;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerTest {
  /** The lengths of X.690, 8.1.3, each in the fewest bytes, as 10.1 demands. */
  @ParameterizedTest
  @CsvSource({
    "0, 0400",
    "127, 047f",
    "128, 048180",
    "255, 0481ff",
    "256, 04820100",
    "65536, 0483010000"
  })
  void lengthTakesTheFewestBytes(int length, String header) {
    byte[] encoded = Der.encode(Der.OCTET_STRING, new byte[length]);

    assertThat(HexFormat.of().formatHex(encoded)).isEqualTo(header + "00".repeat(length));
  }
}
