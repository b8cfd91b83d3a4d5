package io.segmenta.itests.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Distribution;
import io.segmenta.testbed.Transaction;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Displays wait in a gateway that lacks their bundles, and light as each jar lands in deploy/. */
class HotDeployIT {
  private static final List<String> LEFT_OUT =
      List.of(
          "driver-pcf8576",
          "driver-ht1621",
          "driver-ht16k33",
          "driver-max7219",
          "transport-i2cdev",
          "transport-tca9548a");

  private Bench bench;

  @Test
  void eachJarLightsTheDisplayThatWaitsForIt(@TempDir Path folder) throws Exception {
    try (Bench started = new Bench(folder)) {
      bench = started;
      bench.home.launcher(
          List.of(withoutThoseBundles(folder.resolve("bare")).launcher().toString()));
      bench
          .configure(
              """
              displays:
                rohm: {chip: bu91796, bus: 'i2c:1', panel: oso-featherwing}
                muxed: {chip: bu91796, bus: 'tca9548a:0x70.3@i2c:2', panel: oso-featherwing}
                pcf: {chip: pcf8576, bus: 'i2c:3', panel: oso-featherwing}
                backpack: {chip: ht16k33, bus: 'i2c:4', panel: adafruit-7seg}
                max: {chip: max7219, bus: 'spi:0.0', panel: max7219-8digit}
                holtek: {chip: ht1621, bus: 'spi:0.1', panel: ht1621-6digit}
              """)
          .start();

      assertThat(lit("rohm", "123.45", "transport-i2cdev", "i2c-1"))
          .anyMatch(sent -> sent.text().matches("S 3e W .*00 0c 9b 8f 6e c7.*"));
      assertThat(lit("muxed", "123.45", "transport-tca9548a", "i2c-2"))
          .anyMatch(sent -> sent.text().matches("S 3e W .*00 0c 9b 8f 6e c7.*"))
          .first()
          .matches(select -> select.text().equals("S 70 W 08 P"));
      assertThat(lit("pcf", "123.45", "driver-pcf8576", "i2c-3"))
          .anyMatch(sent -> sent.text().matches("S 38 W .*00 0c 9b 8f 6e c7.*"));
      assertThat(lit("backpack", "12:34", "driver-ht16k33", "i2c-4"))
          .extracting(Transaction::text)
          .contains("S 70 W 00 06 00 5b 00 02 00 4f 00 66 00 00 00 00 00 00 00 P");
      assertThat(lit("max", "1234.5678", "driver-max7219", "spi-0.0"))
          .extracting(Transaction::hex)
          .contains(
              "08 30", "07 6d", "06 79", "05 b3", "04 5b", "03 5f", "02 70", "01 7f", "0c 01");
      assertThat(lit("holtek", "123456", "driver-ht1621", "spi-0.1"))
          .extracting(sent -> bits(sent.written()))
          .anyMatch(
              bits ->
                  bits.startsWith(
                      "101" + "000000" + bits(HexFormat.of().parseHex("5f5b637a3e60"))));
    }
  }

  private List<Transaction> lit(String display, String value, String module, String bus) {
    bench.awaitAvailability(display, "offline");
    bench.show(display, value);
    bench.client.awaitContaining("g/" + display + "/state", value);
    assertThat(bench.buses.trace().on(bus)).isEmpty();

    bench.home.deploy(module + ".jar", BundleJar.shipped(module).bytes());

    bench.awaitAvailability(display, "online");
    return bench.buses.trace().on(bus);
  }

  private static String bits(byte[] bytes) {
    String bits = new BigInteger(1, bytes).toString(2);
    return "0".repeat(8 * bytes.length - bits.length()) + bits;
  }

  private static Distribution withoutThoseBundles(Path copy) throws IOException {
    Path whole = Distribution.assembled().root();
    try (Stream<Path> files = Files.walk(whole)) {
      for (Path file : files.toList()) {
        if (!LEFT_OUT.contains(file.getFileName().toString().replace(".jar", ""))) {
          Files.copy(
              file, copy.resolve(whole.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
    Path features = copy.resolve("lib/features.txt");
    String list = Files.readString(features);
    for (String module : LEFT_OUT) {
      list = list.replace(" " + module + ".jar", "");
    }
    Files.writeString(features, list);
    return new Distribution(copy);
  }
}
