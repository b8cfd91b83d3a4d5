package io.segmenta.transport.sim.emulator;

import static io.segmenta.transport.sim.emulator.Bench.UNWRITTEN;
import static io.segmenta.transport.sim.emulator.Bench.pins;
import static io.segmenta.transport.sim.emulator.Bench.zeros;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import io.segmenta.internal.sim.Acknowledging;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The vectors are what public libraries send. */
class OtherMakersTest {
  /** Returns the names of the SEG lines that are lit on each COM, from SEG 0 upwards. */
  private static List<String> read(Bench bench, String segNames, int... coms) {
    List<String> digits = new ArrayList<>();
    for (int com : coms) {
      char[] lit = new char[segNames.length()];
      for (int seg = 0; seg < lit.length; seg++) {
        lit[seg] = bench.lit().isLit(seg, com) ? segNames.charAt(seg) : ' ';
      }
      Arrays.sort(lit);
      digits.add(new String(lit).strip());
    }
    return digits;
  }

  @Test
  void pcf8576TakesTheZephyrDriver() {
    Bench bench = new Bench("pcf8576").send("D8 80 60", "80 60 80" + zeros(18) + "01");
    assertThat(bench.lit()).isEqualTo(pins(0, 0, 39, 3));
    assertThat(bench.chip.settings())
        .isEqualTo(Map.of("duty", "1/4", "bias", "1/3", "power-mode", "save"));
    assertThat(bench.breaches()).containsExactly(UNWRITTEN);
  }

  @Test
  void pcf8562TakesTheEsphomeDriver() {
    Bench bench =
        new Bench("pcf8562").send("C0 F0 60", "E0 00" + " FF".repeat(8) + " F0" + zeros(7), "48");
    assertThat(bench.lit().pins()).hasSize(17 * 4).allMatch(pin -> pin.seg() <= 16);
    assertThat(bench.chip.picture().blink()).isEqualTo(Blink.OFF);
    assertThat(bench.send("71").chip.picture().blink()).isEqualTo(Blink.TWO_HZ);
    assertThat(bench.breaches()).isEmpty();
    assertThat(bench.send("20", "68").breaches()).hasSize(2);
  }

  @Test
  void pcfStoresOnlyAtItsOwnSubaddress() {
    Bench bench = new Bench("pcf8562", "subaddress", "1").send("C8 E1 00" + zeros(16));
    assertThat(bench.send("00 FF").lit()).isEqualTo(Frame.EMPTY);
    assertThat(bench.send("E0 1F F8").lit()).isEqualTo(pins(0, 0));
    assertThat(bench.send("1F 1F FF").lit()).isEqualTo(pins(0, 0, 31, 3));
  }

  @Test
  void aCascadeSharesItsCommandsAndItsDataRunsOn() {
    Bench bench = new Bench("pcf8576", "modules", "2").send("C8 F8 F0 80 60" + zeros(40));
    assertThat(bench.send("A7 60 18").lit()).isEqualTo(pins(39, 3, 40, 0));
    assertThat(bench.send("00 04").lit())
        .as("the second stays selected")
        .isEqualTo(pins(39, 3, 41, 1));
    assertThat(bench.send("E0 72").chip.picture().blink()).isEqualTo(Blink.ONE_HZ);
    assertThat(bench.send("40").lit()).isEqualTo(Frame.EMPTY);
    assertThat(bench.breaches()).isEmpty();
  }

  @Test
  void aMissingModuleAcknowledgesNoData() {
    Bench bench = new Bench("pcf8576", "modules", "2");
    assertThat(Acknowledging.tookLastWrite(bench.send("C0 80 61 00").chip)).isTrue();
    assertThat(Acknowledging.tookLastWrite(bench.send("80 62 00").chip)).isFalse();
    assertThat(Acknowledging.tookLastWrite(bench.send("E2 70").chip)).isTrue();
    assertThat(Acknowledging.tookLastWrite(bench.send("80 60" + zeros(60)).chip)).isFalse();
  }

  @Test
  void pcfPacksAByteByTheDuty() {
    String cleared = "C8 F8 E0 00" + zeros(20);
    assertThat(new Bench("pcf8576").send(cleared, "C9 E0 00 41 80").lit())
        .isEqualTo(pins(1, 0, 7, 0, 8, 0));
    assertThat(new Bench("pcf8576").send(cleared, "CA E0 00 41 80").lit())
        .isEqualTo(pins(0, 1, 3, 1, 4, 0));
    assertThat(new Bench("pcf8576").send(cleared, "E0 02 20", "CB 00 21 80").lit())
        .isEqualTo(pins(0, 2, 2, 1, 2, 2, 3, 0));
  }

  @Test
  void pcfWithThreeComsGetsASecondTransactionToFillItsRam() {
    String first = "CB E0 00" + zeros(13);
    assertThat(new Bench("pcf8576").send(first, "E0 01" + zeros(13)).breaches()).isEmpty();
    assertThat(new Bench("pcf8576").send(first, "E0 00 00").breaches()).containsExactly(UNWRITTEN);

    Bench refreshed = new Bench("pcf8576").send(first, "E0 01" + zeros(13), "4B");
    refreshed.chip.losePower();
    assertThat(refreshed.send(first, "E0 01" + zeros(13)).breaches()).isEmpty();
  }

  @Test
  void pcfObjectsToDataPastItsLastSeg() {
    Bench bench = new Bench("pcf8576").send("C3 E0 25 00");
    assertThat(bench.breaches()).isEmpty();
    assertThat(bench.send("E0 26 00").breaches()).singleElement().asString().contains("last SEG");
    assertThat(bench.send("C0 E0 26 00 00").breaches()).isNotEmpty();
  }

  @Test
  void pcfHasASecondBankWithFewComs() {
    Bench bench = new Bench("pcf8576").send("C8 E0 00" + zeros(20), "CA FA E0 00 80");
    assertThat(bench.lit()).isEqualTo(Frame.EMPTY);
    assertThat(bench.send("79").lit()).isEqualTo(pins(0, 0));
  }

  @Test
  void ht16k33TakesTheAdafruitLibrary() {
    Bench bench = new Bench("ht16k33").send("21", "00" + zeros(16), "81", "EF");
    assertThat(bench.chip.picture()).isEqualTo(Picture.DARK);
    bench.send("00 06 00 5B 00 02 00 4F 00 66 00 00 00 00 00 00 00");
    assertThat(read(bench, "abcdefg.", 0, 1, 2, 3, 4))
        .containsExactly("bc", "abdeg", "b", "abcdg", "bcfg");
    bench.send("00 F7 00 8F 12 06 40 DB 00 00 00 00 00 00 00 00 00");
    assertThat(read(bench, "abcdef12hjklmn.", 0, 1, 2, 3))
        .containsExactly("12abcef", "2abcdjm", ".bc", "12abde");
    assertThat(bench.breaches()).isEmpty();
  }

  @Test
  void ht16k33WrapsBlinksDimsAndSleeps() {
    Bench bench = new Bench("ht16k33").send("21", "A0", "00" + zeros(16), "87", "E0", "0F 80 01");
    assertThat(bench.chip.picture()).isEqualTo(new Picture(pins(15, 7, 0, 0), Blink.HALF_HZ, 0));
    assertThat(bench.send("0F").chip.read(2)).containsExactly(0x80, 0x01);
    assertThat(bench.send("40").chip.read(6)).containsOnly(0);
    assertThat(bench.send("A1").lit()).isEqualTo(pins(0, 0));
    assertThat(bench.send("20").lit()).isEqualTo(Frame.EMPTY);
    assertThat(bench.breaches()).isEmpty();
    assertThat(bench.send("21 81", "D9").breaches()).hasSize(2);
    assertThat(new Bench("ht16k33").send("00" + zeros(15), "81").breaches())
        .containsExactly(UNWRITTEN);
  }

  @Test
  void max7219TakesLumaAndEsphome() {
    Bench bench = new Bench("max7219").send("0B 07", "09 00", "0F 00", "0A 07");
    bench.send("0100", "0200", "0300", "0400", "0500", "0600", "0700", "0800", "0C 01");
    assertThat(bench.chip.picture()).isEqualTo(new Picture(Frame.EMPTY, Blink.OFF, 7 / 15.0));
    bench.send("08 30", "07 6D", "06 79", "05 B3", "04 5B", "03 5F", "02 70", "01 7F");
    assertThat(read(bench, "gfedcba.", 7, 6, 5, 4, 3, 2, 1, 0))
        .containsExactly("bc", "abdeg", "abcdg", ".bcfg", "acdfg", "acdefg", "abc", "abcdefg");
    assertThat(read(bench.send("09 01", "01 8C", "0B 03"), "gfedcba.", 0, 3, 4))
        .containsExactly(".bcefg", "acdfg", "");
    assertThat(bench.send("0C 00").lit()).isEqualTo(Frame.EMPTY);
    assertThat(bench.send("0F 01").lit().pins()).hasSize(64);
    assertThat(bench.breaches()).isEmpty();
    assertThat(bench.send("0D 00", "0B 02").breaches()).hasSize(2);
  }

  @Test
  void theFirstWordOfAChainEndsUpFarthest() {
    Bench bench = new Bench("max7219", "modules", "2", "digits", "1");
    bench.send("0B00 0B00", "0900 0900", "0F00 0F00", "0101 0102", "0C01 0C01", "0000 0104");
    assertThat(bench.lit()).isEqualTo(pins(0, 8, 2, 0));
    assertThat(bench.breaches()).isEmpty();
    assertThat(bench.send("0108").lit()).isEqualTo(pins(2, 8, 3, 0));
    assertThat(bench.breaches())
        .containsExactly("2 bytes in one LOAD pulse, where the chain takes 4");
  }

  private static Bench ht1621(int... codes) {
    Bench bench = new Bench("ht1621");
    for (int code : codes) {
      bench.sendBits("100" + Integer.toBinaryString(0x100 | code).substring(1) + "0");
    }
    return bench;
  }

  @Test
  void ht1621TakesBothLibrariesStartUps() {
    Bench bench = ht1621(0x29, 0x18, 0x00, 0x05, 0x01, 0x03);
    assertThat(bench.chip.settings())
        .isEqualTo(Map.of("duty", "1/4", "bias", "1/3", "clock", "internal"));
    assertThat(bench.breaches()).containsExactly(UNWRITTEN);
    assertThat(ht1621(0x01, 0x03, 0x29, 0x04, 0x05, 0x08, 0x80).breaches())
        .containsExactly(UNWRITTEN);
  }

  @Test
  void ht1621StoresPaddingThatFillsANibble() {
    Bench bench = ht1621(0x29, 0x18, 0x01);
    bench.sendBits("101 000000" + "0000".repeat(31), "101 011111 0001", "100 000000010 000000110");
    assertThat(bench.sendBits("101 000010 1000").lit()).isEqualTo(pins(2, 0, 31, 3));
    assertThat(bench.sendBits("101 000000 01011111").lit())
        .isEqualTo(pins(0, 1, 0, 3, 1, 0, 1, 1, 1, 2, 1, 3, 31, 3));
    assertThat(bench.sendBits("100 001000000").lit()).isEqualTo(pins(0, 1, 1, 0, 1, 1));
    assertThat(bench.sendBits("100 000000000").lit()).isEqualTo(Frame.EMPTY);
    assertThat(bench.breaches()).isEmpty();
    bench.sendBits("101 011111 0000 0000", "110 000000", "100 001011000", "100 000101000");
    assertThat(bench.breaches()).hasSize(4);
  }
}
