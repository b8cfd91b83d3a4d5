package io.segmenta.itests.web;

import static io.segmenta.itests.web.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Ports;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Displays of several emulated chips, through each way in. */
class SeveralChipsIT {
  private static final String TABLE =
      "PIN,1,2,3,4\nCOM1,1F,1A,2F,2A\nCOM2,1G,1B,2G,2B\nCOM3,1E,1C,2E,2C\nCOM4,1D,1DP,2D,-\n";

  @TempDir private static Path folder;
  private static TestHome home;
  @AutoClose private static Running gateway;
  private static Api api;

  @BeforeAll
  static void start() {
    api = new Api(Ports.reserve());
    home =
        TestHome.in(folder.resolve("home"))
            .configure(
                """
                mqtt: {url: "%s"}
                web: {listen: "127.0.0.1:%d"}
                displays:
                  row:
                    refresh: 1s
                    chips:
                      - {chip: ht16k33, bus: "sim:a", address: 0x70, panel: adafruit-14seg}
                      - {chip: ht16k33, bus: "sim:a", address: 0x71, panel: adafruit-14seg}
                  mixed:
                    chips:
                      - {chip: ht16k33, bus: "sim:b", panel: adafruit-14seg}
                      - {chip: tm1638, bus: "sim:c", panel: tm1638-led-key}
                    keys: {S1: {press: {text: HI 1234567.89}}}
                  bare:
                    chips:
                      - {chip: bu91795, bus: "sim:d"}
                      - {chip: bu91796, bus: "sim:e"}
                """
                    .formatted(TestHome.NO_BROKER, api.port()));
    gateway = home.start();
    api.awaitOnline();
  }

  @Test
  void checkNamesTheLineOfEachFaultyEntry() {
    Outcome outcome =
        TestHome.in(folder.resolve("faulty"))
            .panel("own-2", "version: 1\nicons:\n  bell: [20, 0]\n")
            .configure(
                """
                displays:
                  own:
                    chips:
                      - {chip: ht16k33, bus: "sim:a", panel: adafruit-14sge}
                      - {chip: ht16k33, bus: "sim:a"}
                      - {chip: ht16k33, bus: "sim:b", panel-text: x}
                  lines:
                    chips:
                      - {chip: tm1637, bus: gpio, lines: {clk: 23, dio: 24}}
                      - {chip: tm1637, bus: gpio, lines: {clk: 23, dio: 25}}
                  wide:
                    chips:
                      - {chip: pcf8576, bus: "sim:c", options: {modules: 6}}
                      - {chip: bu91796, bus: "sim:c"}
                """)
            .run("check");

    assertThat(outcome.exitCode()).isOne();
    assertThat(outcome.err())
        .containsPattern("yaml:4: .*adafruit-14sge")
        .contains("yaml:5: chip 1 is already at 0x70 on sim:a")
        .containsPattern("yaml:6: .*panel-text")
        .contains("yaml:10: GPIO line 23 is named twice: 'lines.clk' of chip 1 has it")
        .containsPattern("yaml:1[23]: these chips have 260 SEG lines in all")
        .contains("own-2.yaml:3: ht16k33 has no pin [20, 0]");
  }

  @Test
  void renderGivesEachChipItsOwnDigits() {
    // Pimoroni's library sends these bytes for 2468.
    assertThat(home.run("render", "--display", "row", "--chip", "ht16k33", "2468").succeeded())
        .contains("Shown: \"    2468\"")
        .containsSubsequence("chip 1, 0x70 on sim:a", "chip 2, 0x71", "DB 00 E6 00 FD 00 FF 00")
        .doesNotContainPattern("(?s)DB 00.*chip 2");
  }

  @Test
  void aKeyOfTheSecondChipFillsDigitsOfTwoKinds() {
    home.run("shell", "key mixed/2 0 down").succeeded();

    eventually(
        () ->
            assertThat(api.state("mixed").at("/fields/main/shown").asText())
                .isEqualTo("HI 1234567.89"));
  }

  @Test
  void thePageShowsWhichChipIsOfflineAndMapsOneAtATime() {
    try (Browser browser = new Browser(folder)) {
      browser.open(api.url());
      api.post("api/displays/row/text/set", "11111111");
      eventually(() -> assertThat(browser.lit("[data-display=row]")).hasSize(16));
      assertThat(api.emulated("row")).contains("[1,0]", "[2,3]", "[17,0]", "[18,3]");

      home.run("shell", "fault row/2 no-answer").succeeded();
      browser.awaitText("[data-display=row] .notice", "Offline: chip 2: no answer");
      eventually(() -> assertThat(api.emulated("row")).contains("[6,0]").doesNotContain("[1,0]"));
      JsonNode chips = api.get("api/displays/row").json().get("chips");
      assertThat(chips.findValuesAsText("availability")).containsExactly("online", "offline");
      assertThat(home.run("status").succeeded().replaceAll(" +", " "))
          .contains("chip 2 ht16k33, 0x71 on sim:a, from SEG 16: offline", "main [--------]");

      mapTheSecondChipFirst(browser);
      assertThat(browser.errors()).isEmpty();
    }
  }

  private static void mapTheSecondChipFirst(Browser browser) {
    browser.press("[data-display=bare]", "Map the wiring");
    browser.press(".wizard", "Chip 2");
    // BU91795 has SEG 0 to 11, and the first step lights the whole of the chosen chip.
    eventually(() -> assertThat(api.emulated("bare")).hasSize(80).contains("[12,0]", "[31,3]"));
    importAndSave(browser, "bare-2");
    browser.press(".step", "Map chip 1");
    eventually(() -> assertThat(api.emulated("bare")).hasSize(48).contains("[0,0]", "[11,3]"));
    importAndSave(browser, "bare-1");

    api.post("api/displays/bare/text/set", "1  7");
    eventually(
        () ->
            assertThat(api.emulated("bare"))
                .containsOnly("[1,1]", "[1,2]", "[15,0]", "[15,1]", "[15,2]"));
  }

  private static void importAndSave(Browser browser, String name) {
    browser.type(".step textarea", TABLE);
    browser.press(".step", "Import");
    eventually(() -> browser.find(".step [name=panel]").sendKeys(Keys.ENTER));
    browser.awaitText(".step", "The display uses it now");
    assertThat(home.file("etc/panels/" + name + ".yaml")).content().contains("a: [1, 0]");
  }
}
