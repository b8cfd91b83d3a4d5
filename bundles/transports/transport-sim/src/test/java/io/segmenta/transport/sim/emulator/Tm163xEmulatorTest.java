package io.segmenta.transport.sim.emulator;

import static io.segmenta.transport.sim.emulator.Bench.pins;
import static io.segmenta.transport.sim.emulator.Bench.zeros;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import org.junit.jupiter.api.Test;

/** The TM chips, driven as public libraries drive them. */
class Tm163xEmulatorTest {
  @Test
  void tm1637TakesAvishorpsFourDigits() {
    Bench bench = new Bench("tm1637").send("44", "C4 00", "C5 00", "40", "C0 06 80 00 40", "8F");
    assertThat(bench.lit()).isEqualTo(pins(1, 0, 2, 0, 7, 1, 6, 3));
    assertThat(bench.chip.picture().contrast()).isEqualTo(1);
    assertThat(bench.breaches()).isEmpty();
    assertThat(bench.send("80").lit()).isEqualTo(Frame.EMPTY);
    assertThat(bench.send("C5 00 00", "42", "C0 00", "48", "8F 00").breaches()).hasSize(4);
  }

  @Test
  void tm1637FindsNoKeyOnARepeatedRead() {
    Bench bench = new Bench("tm1637");
    bench.chip.setKey(9, true);
    assertThat(bench.send("42").chip.read(1)).containsExactly(0xEE);
    assertThat(bench.send("42").chip.read(1)).containsExactly(0xFF);
    assertThat(bench.send("40", "42").chip.read(1)).containsExactly(0xEE);
  }

  @Test
  void tm1638HasLedsAtOddAddressesAndKeysInFourBytes() {
    Bench bench = new Bench("tm1638").send("40", "C0 00 00 01 01" + zeros(12), "88");
    assertThat(bench.lit()).isEqualTo(pins(0, 1, 8, 1));
    bench.chip.setKey(1, true);
    bench.chip.setKey(7, true);
    assertThat(bench.send("42").chip.read(4)).containsExactly(0, 0x01, 0, 0x10);
    assertThat(bench.breaches()).isEmpty();
    assertThat(new Bench("tm1638").send("8F").breaches()).containsExactly(Bench.UNWRITTEN);
  }

  @Test
  void tm1650IsBrightestAtZeroAndScansOnlyWhileOn() {
    Bench bench = new Bench("tm1650").send("48 01", "68 80", "6A 00", "6C 00", "6E 01");
    assertThat(bench.chip.picture()).isEqualTo(new Picture(pins(7, 0, 0, 3), Blink.OFF, 1));
    assertThat(bench.send("48 19").chip.picture()).isEqualTo(new Picture(pins(0, 3), Blink.OFF, 0));
    assertThat(bench.send("4F").chip.read(1)).containsExactly(0x2E);
    bench.chip.setKey(5, true);
    assertThat(bench.send("49").chip.read(1)).containsExactly(0x4D);
    assertThat(bench.send("48 00", "4F").chip.read(1)).containsExactly(0x0D);
    assertThat(bench.breaches()).isEmpty();
  }

  @Test
  void tm1628TradesGridsForSegmentsAndGoesDarkAsItDoes() {
    Bench bench = new Bench("tm1628").send("03", "40", "C0 01 3C" + zeros(10) + "80 02", "8F");
    assertThat(bench.send("03").lit()).isEqualTo(pins(0, 0, 7, 6, 9, 6));
    assertThat(bench.send("00").lit()).isEqualTo(Frame.EMPTY);
    assertThat(bench.send("8F").lit()).isEqualTo(pins(0, 0, 11, 0, 12, 0, 13, 0));
    bench.chip.setKey(1, true);
    bench.chip.setKey(18, true);
    assertThat(bench.send("42").chip.read(5)).containsExactly(0x08, 0, 0, 0, 0x02);
    assertThat(bench.breaches()).isEmpty();
    assertThat(bench.send("40", "CE 00").breaches()).hasSize(1);
  }

  @Test
  void tm1640HasAGridAtEachOfSixteenAddresses() {
    Bench bench = new Bench("tm1640").send("40", "C0 06" + zeros(14) + "80", "8F");
    assertThat(bench.lit()).isEqualTo(pins(1, 0, 2, 0, 7, 15));
    assertThat(bench.breaches()).isEmpty();
  }
}
