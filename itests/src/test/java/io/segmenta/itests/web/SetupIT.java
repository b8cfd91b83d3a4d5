package io.segmenta.itests.web;

import static io.segmenta.itests.web.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.itests.manual.Page;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.openqa.selenium.Keys;

/** Sets a gateway up on its page. {@code -Dscreenshot} puts pictures into the documentation. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SetupIT extends OnThePage {
  private static final String BROKER_PASSWORD = "hush #1: 'x'";
  private static final String SIMULATED =
      """
      displays:
        meter:   # by the door
          chip: bu91796
          bus: sim:meter
          panel: oso-featherwing
      """;

  private TestClient client;
  private Fakebus buses;

  @BeforeAll
  void start() throws IOException {

    broker = Mosquitto.in(folder.resolve("broker")).password("hall", BROKER_PASSWORD).start();
    client = broker.client("segmenta/#");
    buses = Fakebus.in(folder.resolve("buses"));
    home.environment(buses.environment());
    runSetup();
    // The default broker is whatever listens on this machine, which a test must leave alone.
    home.configure(file() + "mqtt: {url: '" + TestHome.NO_BROKER + "'}\n");
    startGateway();
  }

  @Test
  @Order(1)
  void fromAnEmptyHomeToASensorOnTheGlassByClicksAlone() throws IOException {
    client.retain("zigbee2mqtt/hall", "{\"battery\": 97, \"pressure\": 123.45, \"state\": \"ON\"}");
    client.retain("zigbee2mqtt/hall/availability", "{\"state\":\"online\"}");
    client.retain("tele/plug/SENSOR", "{\"ENERGY\": {\"Power\": 1250, \"Today\": 7.412}}");
    open();
    browser.driver().executeScript("window.clicks = 0; addEventListener('click', () => clicks++)");

    browser.press(".start", "Set the broker");
    browser.type("[name=url]", "127.0.0.1:" + broker.port());
    browser.type("[name=username]", "hall");
    browser.type("[name=password]", BROKER_PASSWORD);
    browser.press(SCREEN, "Try and save");
    browser.press(".start", "Choose a display");
    illustrate("[data-panel=oso-featherwing]", "add-a-display", 620);
    browser.click("[data-panel=oso-featherwing]");
    browser.awaitText(SCREEN + " table", "SDA GPIO 2 3");
    browser.press(SCREEN, "Add and test");
    browser.awaitText(SCREEN, "Does the glass look like this?");
    eventually(
        () ->
            assertThat(browser.lit(SCREEN))
                .containsAll(Numerals.parts("1.2345"))
                .contains("icon/moon")
                .hasSizeLessThan(browser.attributes(SCREEN + " .part", "data-part").size()));
    browser.press(SCREEN, "Yes");
    browser.click("[data-topic='zigbee2mqtt/hall'] > button");
    illustrate("[data-path='/pressure']", "pick-a-value", 400);
    browser.click("[data-path='/pressure']");
    browser.awaitNumerals(SCREEN, "123.45");
    assertThat(file()).doesNotContain("pressure");
    browser.press(SCREEN, "Save");

    FeatherWing glass = new FeatherWing(buses, "i2c-1");
    glass.awaitPicture(FeatherWing.DECIMAL);
    assertThat(Page.named("docs/setup.md").prose())
        .contains((int) browser.number("clicks") + " clicks");
    assertThat(file())
        .startsWith("# Segmenta's configuration.")
        .contains(
            """
            displays:
              display1:
                chip: bu91796
                bus: i2c:1
                panel: oso-featherwing
                fields:
                  main:
                    topic: zigbee2mqtt/hall
                    path: /pressure
                    stale-after: 2h
                    available: zigbee2mqtt/hall/availability
                    decimals: 2
            """);
    client.publish("zigbee2mqtt/hall/availability", "{\"state\":\"offline\"}");
    glass.awaitPicture(FeatherWing.DASHES);
    browser.awaitText(".display .remarks", "zigbee2mqtt/hall/availability");
    browser.press(".toolbar", "Undo");
    glass.awaitPicture(FeatherWing.BLANK);
    assertThat(file()).doesNotContain("pressure");
  }

  @Test
  void aBrokerIsTriedFirstAndTheStoredPasswordStaysWithItsOwn() throws IOException {
    configure(SIMULATED);
    String before = file();
    assertThat(api.get("api/setup/configuration").body()).doesNotContain("hush");
    browser.press(".toolbar", "Broker");
    browser.type("[name=password]", "wrong", Keys.ENTER);
    browser.awaitText(SCREEN + " .error", "password");
    assertThat(file()).isEqualTo(before);
    browser.type("[name=password]", "");
    try (Mosquitto other =
        Mosquitto.in(Files.createDirectory(folder.resolve("other")))
            .password("hall", BROKER_PASSWORD)
            .start()) {
      // It would accept the stored password, so its refusal shows that it never got that.
      browser.type("[name=url]", other.url(), Keys.ENTER);
      eventually(() -> assertThat(other.log()).contains("not authori"));
      browser.press(SCREEN, "Save anyway");
      eventually(() -> assertThat(file()).contains(other.url()).doesNotContain("hush"));
      browser.press(".toolbar", "Undo");
      eventually(() -> assertThat(file()).isEqualTo(before));
    }
  }

  @Test
  void probingFindsTheAddressAndAnUnknownGlassLeadsThroughTheWizardToAValue() throws IOException {
    configure(SIMULATED);
    buses.onlyAnswerAt("i2c-1", 0x72, 0x3e);
    browser.press(".start", "Choose a display");
    browser.click(".gallery .unknown");
    browser.click("[name=chip] [value=ht16k33]");
    browser.press(SCREEN, "Scan the bus");
    browser.awaitText(".found", "A chip answers at 0x72");
    browser.press(SCREEN, "Add and test");
    browser.awaitText("#wizard", "Map the wiring of meter");
    // It took the place of the simulated display, which showed nothing.
    assertThat(file())
        .endsWith(
            "meter:   # by the door\n    chip: ht16k33\n    bus: i2c:1\n    address: \"0x72\"\n");

    browser.type(".step textarea", "PIN,1,2\nCOM1,1F,1A\nCOM2,1G,1B\nCOM3,1E,1C\nCOM4,1D,P1");
    browser.press(".step", "Import");
    browser.type(".step [name=panel]", "porch", Keys.ENTER);
    browser.press(".step", "Use it for meter");
    browser.press(".step", "Pick a value");
    browser.awaitText(SCREEN, "Pick a value for meter");
    assertThat(file()).contains("panel: porch");
  }

  @Test
  void everyPictureLeadsToADisplayThatTheGatewayTakes() throws IOException {
    configure(SIMULATED);
    Object faults =
        browser
            .driver()
            .executeAsyncScript(
                """
                const { moduleOf } = await import(location.origin + "/setup/modules.js");
                const { ask } = await import(location.origin + "/setup/configuration.js");
                const displays = (await ask("hardware")).panels.map(({ id }) =>
                  [id, { chip: "bu91796", ...moduleOf(id), bus: "sim:" + id, panel: id }]);
                const text = JSON.stringify({ displays: Object.fromEntries(displays) });
                await ask("yaml/check", { text }).then(() => displays.length, String).then(arguments[0]);
                """);
    assertThat(faults).isInstanceOfSatisfying(Long.class, count -> assertThat(count).isPositive());
  }

  @Test
  void aSharedTopicGetsAWhereAndMarkupStaysText() throws IOException {
    configure(SIMULATED);
    String topic = "rtl/<img src=x>: {a";
    browser.press(METER, "Pick a value");
    browser.type("[type=search]", "rtl");
    eventually(
        () -> {
          client.publish(topic, "{\"model\": \"<b>\\nweb: x\", \"id\": 7, \"t\": 21}");
          client.publish(topic, "{\"model\": \"Acme\", \"id\": 9, \"t\": 30}");
          assertThat(browser.attributes(".heard > li", "data-topic")).containsExactly(topic);
        });
    browser.click(".heard > li > button");
    browser.awaitText(".messages", "Several devices share this topic");
    assertThat(browser.attributes("main img, .leaves b b", "class")).isEmpty();
    browser.click(".leaves:first-of-type [data-path='/t']");
    browser.awaitNumerals(SCREEN, "   21");
    browser.press(SCREEN, "Save");
    browser.awaitText(METER + " .remarks", "has no value");
    assertThat(file()).contains("meter:   # by the door", "/id: 7");
    eventually(
        () -> {
          client.publish(topic, "{\"model\": \"<b>\\nweb: x\", \"id\": 7, \"t\": 22}");
          client.publish(topic, "{\"model\": \"Acme\", \"id\": 9, \"t\": 31}");
          assertThat(api.state("meter").at("/fields/main/value").asText()).isEqualTo("22");
        });
  }

  @Test
  void valuesPagesFormulasAndKeysAreForms() throws IOException {
    configure(SIMULATED);
    client.retain("tele/plug/SENSOR", "{\"ENERGY\": {\"Power\": \"1250 W\"}}");
    client.retain("tele/plug/LWT", "Online");
    browser.press(".toolbar", "Values");
    browser.type("[aria-label='New name in values']", "power", Keys.ENTER);
    browser.press(SCREEN, "Browse…");
    browser.click("[data-topic='tele/plug/SENSOR'] > button");
    browser.click("[data-path='/ENERGY/Power']");
    // A look at the long form of a setting keeps what the short one held.
    browser.press("[data-key=available]", "More…");
    assertThat(browser.valueOf("[name='values.power.available.topic']")).isEqualTo("tele/plug/LWT");
    browser.press(SCREEN, "Save");
    browser.awaitText("#gateway", "1250 W");
    assertThat(api.get("metrics").body())
        .contains("segmenta_value{name=\"power\",unit=\"W\"} 1250\n");

    browser.press(METER, "Edit");
    browser.press(SCREEN, "Pages");
    browser.press(SCREEN, "Add a page");
    browser.press("[aria-label='page 1']", "+ main");
    browser.type("[name='pages.0.fields.main.expr']", "powr * 2");
    browser.press(SCREEN, "Save");
    browser.awaitText(SCREEN + " .error", "powr");
    browser.type("[name='pages.0.fields.main.expr']", "power * 2");
    browser.awaitNumerals(".preview", " 2500");
    browser.press(SCREEN, "Keys");
    browser.type("[aria-label='New name in keys']", "mode", Keys.ENTER);
    browser.type("[name='keys.mode.gpio']", "17");
    browser.click("[name='keys.mode.press'] [value=next]");
    // Another's edit of the same display survives.
    home.configure(file().replace("by the door\n", "by the door\n    refresh: 7s\n"));
    browser.press(SCREEN, "Save");
    browser.awaitNumerals(METER, " 2500");
    assertThat(file())
        .contains("refresh: 7s", "main: {expr: \"power * 2\"}", "mode: {gpio: 17, press: next}");
    browser.press(METER + " [data-key=mode]", "mode");
    eventually(() -> assertThat(api.state("meter").get("page-held").asBoolean()).isTrue());
    browser.press(METER, "Edit");
    browser.awaitNumerals(".preview", " 2500");
  }

  @Test
  void theFormsWarnOfUnitsThatDoNotFit() throws IOException {
    configure(
        SIMULATED
            + "    fields: {main: {expr: power}}\n"
            + "values: {power: {topic: p, unit: W}, volts: {topic: v, unit: V}, sum: {expr: power}}\n");
    browser.press(".toolbar", "Values");
    browser.type("[name='values.sum.expr']", "power + volts");
    browser.awaitText(".warnings", "values.sum: the formula adds or compares 'W' and 'V'");
    browser.click(SCREEN + " header a");
    eventually(() -> browser.driver().switchTo().alert().accept());
    browser.press(METER, "Edit");
    browser.type("[name='fields.main.expr']", "volts > power");
    browser.awaitText(".warnings", "fields.main: the formula adds or compares 'V' and 'W'");
    browser.type("[name='fields.main.expr']", "volts");
    eventually(() -> assertThat(browser.attributes(".warnings li", "class")).isEmpty());
  }

  @Test
  void yamlHasItsFaultsMarkedAtTheirLinesAndReachesNothingElse() throws IOException {
    configure(SIMULATED);
    String before = file();
    browser.press(".toolbar", "YAML");
    browser.type("textarea[aria-label=YAML]", "displays:\n  meter:\n  chip: bu9\nbus: sim:a");
    browser.awaitText(".faults", "bu9");
    assertThat(browser.find(".numbers .faulty").getText()).isEqualTo("3");
    browser.type("textarea[aria-label=YAML]", "displays:\nweb: {edit: false}");
    browser.awaitText(".faults", "not 'web'");
    browser.press(SCREEN, "Save");
    browser.awaitText(SCREEN + " .error", "Nothing was saved");
    for (String key : List.of("panel: ../web.password", "panel-file: etc/web.password")) {
      Api.Reply reply =
          api.post(
              "api/setup/yaml/check",
              "{\"text\": \"displays: {a: {chip: bu91796, bus: 'sim:a', " + key + "}}\"}");
      assertThat(reply.body()).contains("unknown").doesNotContain(api.password());
    }
    assertThat(file()).isEqualTo(before);
    browser.press(SCREEN, "Revert");
    browser
        .awaitElement("textarea[aria-label=YAML]")
        .sendKeys("    fields: {main: {value: 42}}  # mine");
    browser.press(SCREEN, "Save");
    browser.awaitNumerals(METER, "   42");
    assertThat(file()).isEqualTo(before + "    fields: {main: {value: 42}}  # mine\n");
  }

  @Test
  void noScreenOverflowsAPhone() throws IOException {
    configure(SIMULATED + "    pages: [{name: a, icons: {bell: {topic: t, where: {/id: 1}}}}]\n");
    browser.resize(360, 740, 1);
    for (String label : List.of("Add a display", "Broker", "YAML", "Pick a value", "Edit")) {
      browser.press("#overview", label);
      browser.awaitText(SCREEN + " header", "Close");
      if (label.equals("Edit")) {
        browser.press(SCREEN, "Pages");
      }
      assertThat(browser.number("document.documentElement.scrollWidth")).as(label).isEqualTo(360);
      browser.click(SCREEN + " header a");
    }
  }

  /** Starts from a known file, with the broker connected, and opens the page. */
  private void configure(String displays) {
    String text =
        """
        web: {listen: "127.0.0.1:%d", password-file: etc/web.password, edit: true}
        mqtt: {url: "%s", username: hall, password: "%s"}
        """
            .formatted(api.port(), broker.url(), BROKER_PASSWORD);
    home.configure(text);
    eventually(() -> assertThat(api.get("api/status").json().get("displays")).isEmpty());
    home.configure(text + displays);
    eventually(
        () -> {
          JsonNode status = api.get("api/status").json();
          assertThat(status.at("/displays/0/availability").asText()).isEqualTo("online");
          assertThat(status.at("/broker/connected").asBoolean()).isTrue();
        });
    open();
  }

  private void open() {
    browser.prefer("light");
    openPage(1000, 900);
  }

  private void illustrate(String ready, String name, int height) throws IOException {
    if (System.getProperty("screenshot") != null) {
      browser.awaitElement(ready);
      browser.resize(1000, height, 1);
      browser.screenshot(Distribution.checkout().resolve("docs/images/" + name + ".png"));
      browser.resize(1000, 900, 1);
    }
  }
}
