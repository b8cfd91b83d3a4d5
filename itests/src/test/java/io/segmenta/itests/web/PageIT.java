package io.segmenta.itests.web;

import static io.segmenta.itests.web.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class PageIT extends OnThePage {
  private static final String MARKUP = "<img src=x onerror=alert(1)><b>bold</b>";

  private TestClient client;

  @BeforeAll
  void start() {

    broker = Mosquitto.start(folder.resolve("broker"));
    client = broker.client("hall/#");
    home.configure(
        """
                version: 1
                mqtt: {url: "%s", base-topic: hall}
                web: {listen: "127.0.0.1:%d"}
                displays:
                  bright: {chip: bu91799, bus: "sim:d", panel: generic-4, options: {vlcd: 5.0}}
                  meter: {chip: bu91796, bus: "sim:a", panel: oso-featherwing}
                  round: {chip: bu9795, bus: "sim:b", panel: xiaomi-mijia-lywsdcgq}
                  sign:
                    chip: ht16k33
                    bus: sim:c
                    panel: adafruit-14seg
                    pages:
                      - {name: own, for: 1h}
                      - name: followed
                        for: 1h
                        fields: {main: {topic: "%s"}}
                """
            .formatted(broker.url(), api.port(), MARKUP));
    startGateway();
    api.awaitOnline();
    client.awaitLatest("hall/status", "online");
  }

  @BeforeEach
  void open() {
    openPage(DESKTOP, 900);
  }

  @Test
  void aPublishedValueLightsItsSegments() {
    client.publish("hall/meter/text/set", "23.5");
    awaitMeter("  23.5");
    eventually(
        () ->
            assertThat(browser.attributes(METER + " svg", "aria-label"))
                .containsExactly("main:   23.5"));
    eventually(() -> assertThat(opacity("field/main/2/a")).isGreaterThan(0.9));
    eventually(() -> assertThat(opacity("field/main/2/c")).isBetween(0.01, 0.15));
  }

  @Test
  void onlyAChipThatDrivesLedsIsDrawnAsLeds() {
    eventually(
        () ->
            assertThat(browser.attributes(".display:has(.bezel.led)", "data-display"))
                .containsExactly("sign"));
  }

  @Test
  void aSimulatedGlassIsDrawnFromTheEmulatorAndNotFromWhatWasAsked() {
    client.publish("hall/meter/text/set", "11111");
    awaitMeter("11111");
    home.run("shell", "fault", "meter", "no-answer").succeeded();
    try {
      client.publish("hall/meter/text/set", "77777");
      browser.awaitText(METER + " .notice", "Offline");
      client.awaitContaining("hall/meter/state", "77777");
      awaitMeter("11111");
      assertThat(api.get("health").status()).isEqualTo(503);
    } finally {
      home.run("shell", "fault", "meter", "heal").succeeded();
    }
    awaitMeter("77777");
    eventually(() -> assertThat(api.get("health").status()).isEqualTo(200));
  }

  @Test
  void cellsWithNoGeometryAreDrawnWhereTheirGlyphsPutThem() {
    String box =
        "document.querySelector(`[data-display=round] [data-part='field/humidity/0/%s']`).getBBox().%s";
    browser.awaitElement("[data-display=round] .part");
    // The top, middle and bottom bars, then the upper left and right uprights.
    assertThat(browser.number(box.formatted("s1", "y"))).isLessThan(10);
    assertThat(browser.number(box.formatted("s13", "y"))).isBetween(40.0, 50.0);
    assertThat(browser.number(box.formatted("s7", "y"))).isGreaterThan(80);
    assertThat(browser.number(box.formatted("s11", "x"))).isLessThan(10);
    assertThat(browser.number(box.formatted("s3", "x"))).isGreaterThan(40);
    assertThat(browser.attributes(".part[d='']", "data-part")).isEmpty();
  }

  @Test
  void theControlsReachTheGlass() {
    browser.type(METER + " [aria-label='Value of main']", "40.96", Keys.ENTER);
    awaitMeter(" 40.96");
    browser.click(METER + " [data-icon=bell]");
    eventually(() -> assertThat(browser.lit(METER)).contains("icon/bell"));
    browser.click(METER + " [data-icon=bell]");
    client.awaitContaining("hall/meter/state", "\"bell\":\"BLINK\"");
    eventually(
        () -> assertThat(browser.find(METER + " .chips .blinking").getText()).isEqualTo("bell"));
    browser.click(METER + " [data-icon=bell]");

    browser.press(METER + " [data-command=power]", "Off");
    eventually(() -> assertThat(browser.lit(METER)).isEmpty());
    browser.press(METER + " [data-command=power]", "On");
    browser.press(METER + " [data-command=test]", "All on");
    eventually(() -> assertThat(browser.attributes(METER + " .part:not(.lit)", "id")).isEmpty());
    browser.press(METER + " [data-command=test]", "Off");
    browser.press(METER + " [data-command=blink]", "2 Hz");
    eventually(() -> browser.find(METER + " .bezel.blinked"));
    browser.press(METER + " [data-command=blink]", "Off");
    browser.type(METER + " [aria-label='Raw pins']", "1,3", Keys.ENTER);
    eventually(() -> assertThat(browser.lit(METER)).contains("icon/moon"));
    browser.type(METER + " [aria-label='Raw pins']", Keys.ENTER);
    awaitMeter(" 40.96");

    browser.awaitElement("[data-display=round] input[aria-label=battery]").sendKeys(Keys.END);
    eventually(() -> assertThat(browser.lit("[data-display=round]")).contains("bar/battery/4"));
    browser.type("[data-display=round] [aria-label=Notification]", "42", Keys.ENTER);
    client.awaitContaining("hall/round/state", "42");
    browser.awaitElement("[data-display=sign] input[aria-label=Contrast]").sendKeys(Keys.HOME);
    eventually(() -> browser.find("[data-display=sign] .bezel[style*='--contrast: 0;']"));
    browser.press("[data-display=sign] [data-command=page]", "followed");
    client.awaitContaining("hall/sign/state", "\"page\":\"followed\"");
  }

  @Test
  void markupInAValueANameOrAnErrorStaysText() {
    client.publish("hall/meter/text/set", MARKUP);
    eventually(
        () ->
            assertThat(browser.attributes(METER + " [aria-label='Value of main']", "placeholder"))
                .containsExactly(MARKUP));
    client.publish("hall/meter/icon/<i>name/set", "ON");
    browser.awaitText("#gateway", "<i>name");
    browser.press("[data-display=sign]", "Health");
    browser.awaitText("[data-display=sign] [aria-label=Health]", MARKUP);
    browser.type(METER + " [aria-label='Value of main']", "1,234", Keys.ENTER);
    browser.awaitText(METER + " .error", "decimal-separator");
    assertThat(browser.attributes("main img, main i, td b", "class")).isEmpty();
  }

  @Test
  void topicsAreOneKeyAwayAndNothingOverflowsAPhone() {
    browser.resize(360, 740, 1);
    browser.awaitElement(METER + " [role=tab]").sendKeys(Keys.ARROW_RIGHT);
    browser.awaitText(METER + " .topics", "hall/meter/icon/bell/set");
    // The word shows only for a moment, which a busy machine can miss.
    eventually(
        () -> {
          browser.click(METER + " [aria-label='Copy hall/meter/text/set']");
          assertThat(browser.find(METER + " .topics").getText()).contains("Copied");
        });
    browser.press("[data-display=sign]", "Health");
    assertThat(browser.number("document.documentElement.scrollWidth")).isEqualTo(360);
  }

  @Test
  void dashesAndACoveredControlSayWhy() {
    String sign = "[data-display=sign]";
    browser.press(sign + " [data-command=page]", "followed");
    browser.awaitText(sign + " .remarks", "main has no value");
    assertThat(browser.attributes(sign + " [data-covered]", "aria-label")).containsExactly("main");
    browser.type(sign + " [aria-label='Value of main']", "77", Keys.ENTER);
    eventually(
        () -> assertThat(api.state("sign").at("/fields/main/shown").asText()).contains("77"));
    api.post("api/displays/sign/dismiss", "");
    eventually(
        () ->
            assertThat(api.get("metrics").body())
                .contains(
                    "segmenta_part_without_value{display=\"sign\",target=\"fields.main\",reason=\"waiting\"}"));
    assertThat(api.state("sign").at("/fields/main/reason").asText()).isNotEmpty();
    browser.press(sign + " [data-command=page]", "own");
    eventually(() -> assertThat(browser.find(sign).getText()).doesNotContain("no value"));
    assertThat(browser.attributes(sign + " [data-covered]", "aria-label")).isEmpty();
  }

  @Test
  void aReloadShowsTheContrastInUseAndTheRawPins() {
    String slider =
        "document.querySelector('[data-display=bright] input[aria-label=Contrast]').value";
    eventually(() -> assertThat(browser.number(slider)).isEqualTo(100));
    api.post("api/displays/meter/set", "{\"pins\": [[1, 3]]}");
    browser.open(api.url());
    browser.awaitText(METER + " .remarks", "Raw pins are lit: 1,3");
    browser.press(METER + " .remarks", "Clear");
    eventually(() -> assertThat(browser.lit(METER)).doesNotContain("icon/moon"));
  }

  @Test
  void aRejectedConfigurationHasABannerUntilItIsMended() throws IOException {
    String good = file();
    try {
      home.configure(good + "colour: red\n");
      browser.awaitText("#banner", "unknown key 'colour'");
      browser.awaitText("#health", "Degraded");
      browser.awaitText("#problems", "unknown key 'colour'");
      eventually(
          () -> assertThat(browser.find(".problems").getText()).contains("just now", "colour"));
      assertThat(api.get("health").body()).contains("degraded", "colour");
      assertThat(api.get("metrics").body()).contains("segmenta_configuration_rejected 1");
    } finally {
      home.configure(good);
    }
    eventually(
        () -> assertThat(browser.find("main").getText()).doesNotContain("colour", "rejected"));
  }

  @Test
  void aPhoneGetsTheGlassFirstAndTheRestFolded() {
    openPage(PHONE, 740);
    eventually(() -> assertThat(browser.find(METER).getRect().getHeight()).isBetween(150, 360));
    assertThat(browser.find(METER).getText()).doesNotContain("driver", "Power");
    browser.press(METER, "Controls");
    assertThat(browser.find(METER + " [aria-label='Raw pins']").isDisplayed()).isFalse();
    String clipped =
        "[...document.querySelectorAll('.controls *')].filter(e => e.clientWidth"
            + " && !e.matches('input') && e.scrollWidth > e.clientWidth + 1).length";
    assertThat(browser.number(clipped)).isZero();
  }

  @Test
  void withoutEditThereIsNothingToSetUp() {
    assertThat(browser.find("main").getText()).doesNotContain("Add a display", "Pick a value");
    assertThat(api.get("api/setup/configuration").status()).isEqualTo(403);
    assertThat(api.post("api/setup/undo", "{}").status()).isEqualTo(403);
  }

  @Test
  void aSwappedDriverShowsAsItHappens() {
    home.deploy("newer.jar", BundleJar.shipped("driver-bu9179x").version("9.1.0").bytes());
    browser.awaitText(METER + " .bundles", "driver.bu9179x 9.1.0");
    assertThat(browser.find(METER + " .bundles").getText()).contains("transport.sim");
    browser.click("#gateway details:last-child summary");
    eventually(
        () ->
            assertThat(browser.find("#gateway").getText())
                .containsPattern("bu9179x 9.1.0\\s.*\\sdeploy serving")
                .containsPattern("ht16k33 \\S+\\s.*\\sshipped serving"));
    home.undeploy("newer.jar");
    eventually(() -> assertThat(browser.find(METER + " .bundles").getText()).doesNotContain("9.1"));
  }

  @Test
  void thePageSaysWhenItIsCutOffAndReconnectsByItself() {
    home.run("shell", "stop", "io.segmenta.web").succeeded();
    browser.awaitText("#link", "Reconnecting");
    client.publish("hall/meter/text/set", "90210");
    home.run("shell", "start", "io.segmenta.web").succeeded();
    browser.awaitText("#link", "Live");
    awaitMeter("90210");
  }

  private void awaitMeter(String text) {
    browser.awaitNumerals(METER, text);
  }

  private double opacity(String part) {
    return browser.number(
        "getComputedStyle(document.querySelector(`%s [data-part='%s']`)).opacity"
            .formatted(METER, part));
  }
}
