package io.segmenta.itests.web;

import static io.segmenta.itests.web.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.TestHome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.openqa.selenium.Keys;

/** Each glass exists only here, as a map of wires: the gateway learns it from the clicks. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class WizardIT extends OnThePage {
  private static final String TABLE =
      "PIN\t1\t2\t3\t4\nCOM1\t1F\t1A\t2F\t2A\nCOM2\t1G\t1B\t2G\t2B\n"
          + "COM3\t1E\t1C\t2E\t2C\nCOM4\t1D\t1DP\t2D\t-\n";

  /** The pins that each display had lit before the wizard took its glass. */
  private final Map<String, Set<String>> contents = new HashMap<>();

  @BeforeAll
  void start() {

    home.configure(
        """
                version: 1
                mqtt: {url: "%s"}
                web: {listen: "127.0.0.1:%d"}
                displays:
                  regular: {chip: bu91796, bus: "sim:a"}
                  scrambled: {chip: bu91796, bus: "sim:b"}
                  table: {chip: bu91796, bus: "sim:c"}
                  busy: {chip: bu91796, bus: "sim:d", panel: generic-4}
                  vanished: {chip: bu91796, bus: "sim:i", panel: generic-4}
                  slip: {chip: bu91796, bus: "sim:e"}
                  named:
                    chip: bu91796
                    bus: "sim:f"
                    fields: {temperature: {value: 21}}
                    icons: {wifi: true}
                  crowded: {chip: bu91796, bus: "sim:g"}
                  keyed: {chip: tm1638, bus: "sim:h", panel: tm1638-led-key}
                """
            .formatted(TestHome.NO_BROKER, api.port()));
    startGateway();
    api.awaitOnline();

    // The wait for this client, which vanishes without a word, passes during the other tests.
    showContent("vanished");
    api.post("api/displays/vanished/wizard/show", "");
    eventually(() -> assertThat(api.emulated("vanished")).hasSize(80));
  }

  @Test
  void aRegularGlassTakesAtMostTwentyAnswersDespiteAnUndoAndAReload() {
    Map<String, String> wires = regularWires();
    begin("regular");
    for (int i = 0; i < 5; i++) {
      answer("regular", wires);
    }
    step(() -> browser.click(".step [data-answer=no]"));
    step(() -> browser.press(".step", "Undo"));
    browser.driver().navigate().refresh();
    browser.awaitText(".step footer", "5 answers");

    assertThat(finish("regular", wires)).isLessThanOrEqualTo(20);
    saveAndCheck("regular", wires);
  }

  @Test
  void aScrambledGlassEndsRight() {
    List<String> parts = new ArrayList<>(Numerals.parts("8.8.8.8"));
    parts.addAll(List.of("icon/bell", "bar/battery/0", "bar/battery/1"));
    List<Integer> pins = new ArrayList<>(IntStream.range(0, 40).boxed().toList());
    Collections.shuffle(pins, new Random(5));
    Map<String, String> wires = new HashMap<>();
    parts.forEach(part -> wires.put(pin(pins.remove(0)), part));
    begin("scrambled");
    finish("scrambled", wires);
    saveAndCheck("scrambled", wires);
    api.post(
        "api/displays/scrambled/set",
        "{\"text\":\"\",\"icons\":{\"bell\":1},\"bars\":{\"battery\":50}}");
    eventually(
        () -> assertThat(seen("scrambled", wires)).containsOnly("icon/bell", "bar/battery/0"));
  }

  @Test
  void aPinTableIsTakenByPasteOrAsAFileAndOverwritesNothingUnasked() throws IOException {
    open("table");
    paste(TABLE.replace("2G", "1G"));
    browser.awaitText(".wizard > .error", "1G");
    paste(TABLE);
    browser.awaitText(".step pre", "a: [1, 0]");
    browser.driver().navigate().refresh();
    browser.press(".step", "Start over");
    eventually(() -> assertThat(browser.valueOf(".step textarea")).isEqualTo(TABLE));

    Path csv = folder.resolve("table.csv");
    Files.writeString(
        csv, "\uFEFF" + TABLE.replace('\t', ';').replace("\n", "\r\n"), StandardCharsets.UTF_16LE);
    eventually(() -> browser.find(".step [type=file]").sendKeys(csv.toString()));
    browser.click(".step summary");
    browser.type(".step [name=first-seg]", "10");
    browser.type(".step [name=cell]", "Q7=2COL");
    browser.press(".step", "Import");
    browser.awaitText("#wizard", "'cell' renames 'Q7'");
    browser.type(".step [name=cell]", "1a=1A");
    browser.press(".step", "Import");
    browser.awaitText(".step pre", "a: [11, 0]");
    // The first test pattern reads 12.
    eventually(
        () ->
            assertThat(api.emulated("table"))
                .containsOnly(
                    "[11,1]", "[11,2]", "[13,0]", "[13,1]", "[12,1]", "[12,2]", "[12,3]"));
    browser.press(".step", "Download");
    eventually(
        () -> assertThat(folder.resolve("table.yaml")).exists().content().contains("a: [11, 0]"));

    assertThat(
            api.post(
                    "api/displays/table/wizard/save", "{\"name\":\"../segmenta\",\"replace\":true}")
                .status())
        .isEqualTo(400);
    home.panel("spare", "# mine\n");
    browser.type(".step [name=panel]", "spare", Keys.ENTER);
    browser.awaitText(".saver", "exists already");
    assertThat(home.file("etc/panels/spare.yaml")).hasContent("# mine");
    browser.press(".saver", "Replace it");
    browser.awaitText(".step", "panel: spare");
    assertThat(home.file("etc/panels/spare.yaml"))
        .hasSameTextualContentAs(folder.resolve("table.yaml"));
  }

  @Test
  void anOverlookedIconIsFoundAtTheEndAndOneAnswerCanBeCorrected() {
    Map<String, String> wires = regularWires();
    begin("slip");
    while (!browser.find(".step h3").getText().startsWith("One last look")) {
      answer("slip", wires);
    }
    wires.put(pin(47), "icon/%");
    finish("slip", wires);
    browser.awaitText(".step pre", "percent: [11, 3]");

    wires.put(pin(47), "icon/°C");
    browser.click(".corrections summary");
    step(() -> browser.click(".corrections [data-parts='icon/percent']"));
    answer("slip", wires);
    browser.awaitText(".step pre", "deg-c: [11, 3]");
    assertThat(browser.find(".step pre").getText()).doesNotContain("percent");
  }

  @Test
  void aPanelIsSavedOnlyOnceItHasTheNamesThatTheConfigurationUses() {
    open("named");
    assertThat(browser.valueOf(".step .rows [name=name]")).isEqualTo("temperature");
    paste(TABLE.replace("\t-", "\tS1"));
    browser.awaitText(".conflict", "uses the field “temperature”");
    browser.press(".step", "Save");
    browser.awaitText(".wizard > .error", "would reject it");
    assertThat(home.file("etc/panels/named.yaml")).doesNotExist();

    browser.press(".conflict", "Rename");
    browser.awaitText(".conflict", "uses the icon “wifi”");
    browser.press(".conflict", "Rename");
    browser.awaitText(".step", "The panel is ready");
    browser.press(".step", "Save");
    browser.awaitText(".step", "The display uses it now");
    // 21 has seven segments, and the icon is the eighth.
    eventually(() -> assertThat(api.emulated("named")).hasSize(8).contains("[3,3]"));
  }

  @Test
  void aTm1638IsMappedAndKeepsTheNamesOfItsKeys() {
    Map<String, String> wires = new HashMap<>();
    List<String> bits = List.of("a", "b", "c", "d", "e", "f", "g", "dp");
    for (int i = 0; i < 32; i++) {
      wires.put("[" + i % 8 + "," + i / 8 + "]", "field/main/" + i / 8 + "/" + bits.get(i % 8));
    }
    begin("keyed");
    assertThat(finish("keyed", wires)).isLessThanOrEqualTo(20);
    awaitReading("keyed", wires, "1234");
    browser.awaitText(".step pre", "\"s1\": 0");
  }

  @Test
  void manyIconsStayReadableOnAPhone() {
    StringBuilder table = new StringBuilder("PIN COM1 COM2 COM3 COM4\n1 1F 1G 1E 1D\n2 1A 1B 1C -");
    for (int pin = 3; pin < 18; pin++) {
      table.append("\n%d S%d T%d W%d X%d".formatted(pin, pin, pin, pin, pin));
    }
    open("crowded");
    paste(table.toString().replace(' ', ','));
    browser.awaitText(".step", "The panel is ready");
    browser.resize(390, 800, 1);
    double pixels = browser.number("document.querySelector('.step text').getScreenCTM().a * 20");
    browser.resize(1280, 900, 1);
    assertThat(pixels).as("the size of a legend's font").isGreaterThan(9);
  }

  @Test
  void anAbandonedWizardGivesTheGlassBack() {
    showContent("busy");
    open("busy");
    eventually(() -> assertThat(api.emulated("busy")).hasSize(80));
    // An hour passes with the page open.
    browser.driver().executeScript("const later = Date.now() + 3600000; Date.now = () => later");
    awaitContent("busy");
    browser.press(".wizard", "Continue");
    eventually(() -> assertThat(api.emulated("busy")).hasSize(80));
    browser.click(".wizard header a");
    awaitContent("busy");
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aClientThatHasVanishedLosesTheGlass() {
    awaitContent("vanished");
  }

  private void showContent(String display) {
    api.post("api/displays/" + display + "/set", "{\"text\": 1234, \"blink\": 1}");
    eventually(() -> assertThat(api.emulated(display)).hasSize(16));
    contents.put(display, api.emulated(display));
  }

  private void awaitContent(String display) {
    eventually(
        () -> {
          assertThat(api.emulated(display)).isEqualTo(contents.get(display));
          assertThat(api.state(display).get("test").asText()).isEqualTo("off");
          assertThat(api.state(display).get("blink").asText()).isEqualTo("1");
        });
  }

  private Map<String, String> regularWires() {
    Map<String, String> wires = new HashMap<>();
    List<String> order = List.of("f", "g", "e", "d", "a", "b", "c", "dp");
    for (int i = 0; i < 31; i++) {
      wires.put(pin(16 + i), "field/main/" + i / 8 + "/" + order.get(i % 8));
    }
    return wires;
  }

  private String pin(int number) {
    return "[" + number / 4 + "," + number % 4 + "]";
  }

  private void paste(String table) {
    // Typing a tab would leave the box.
    browser.click(".step textarea");
    browser.awaitElement(".step textarea").sendKeys(Keys.chord(Keys.CONTROL, "a"));
    browser.driver().executeCdpCommand("Input.insertText", Map.of("text", table));
    browser.press(".step", "Import");
  }

  private void open(String display) {
    browser.open(api.url());
    browser.press("[data-display=" + display + "]", "Map the wiring");
    browser.awaitText(".step", "Look at the glass");
  }

  private void begin(String display) {
    open(display);
    step(() -> browser.press(".step", "Start"));
  }

  private int finish(String display, Map<String, String> wires) {
    while (browser.attributes(".step", "data-stage").contains("question")) {
      answer(display, wires);
    }
    return Integer.parseInt(browser.attributes(".step footer", "data-answers").get(0));
  }

  /** Looks at the emulator's RAM once it has caught up, and answers as a person would. */
  private void answer(String display, Map<String, String> wires) {
    Set<String> asked =
        Api.pins(api.post("api/displays/" + display + "/wizard/show", "").json().get("lit"));
    eventually(() -> assertThat(api.emulated(display)).isEqualTo(asked));
    Set<String> seen = seen(display, wires);
    String kind = browser.attributes(".step h3", "data-kind").get(0);
    boolean yes =
        kind.equals("confirm") ? seen.equals(Set.copyOf(browser.lit(".step"))) : !seen.isEmpty();
    if (kind.equals("which") && yes) {
      step(() -> pick(seen.iterator().next()));
    } else {
      step(() -> browser.click(".step [data-answer=" + (yes ? "yes]" : "no]")));
    }
  }

  private void pick(String part) {
    String[] words = part.split("/");
    String drawn = ".step [data-part='" + part + "']";
    if (words[0].equals("icon")) {
      browser.type(".step [name=icon]", words[1], Keys.ENTER);
    } else if (words[0].equals("bar")) {
      browser.type(".step [name=bar]", words[1]);
      browser.type(
          ".step [name=level]", String.valueOf(Integer.parseInt(words[2]) + 1), Keys.ENTER);
    } else if (part.endsWith("/g")) {
      browser.awaitElement(drawn).sendKeys(Keys.ENTER);
    } else {
      browser.click(drawn);
    }
  }

  private void step(Runnable action) {
    List<String> turn = browser.attributes(".step", "data-turn");
    action.run();
    eventually(() -> assertThat(browser.attributes(".step", "data-turn")).isNotEqualTo(turn));
  }

  private void saveAndCheck(String display, Map<String, String> wires) {
    awaitReading(display, wires, "1234");
    browser.press(".step", "5678");
    awaitReading(display, wires, "5678");
    browser.press(".step", "Save");
    browser.awaitText(".step", "Saved as etc/panels/" + display + ".yaml");
    String text = "api/displays/" + display + "/text/set";
    eventually(() -> assertThat(api.post(text, "0").status()).isEqualTo(200));
    List<String> values = new ArrayList<>(List.of("1.234", "56.78", "901.2"));
    IntStream.range(0, 10).forEach(numeral -> values.add(String.valueOf(numeral).repeat(4)));
    for (String value : values) {
      api.post(text, value);
      awaitReading(display, wires, value);
    }
  }

  private void awaitReading(String display, Map<String, String> wires, String text) {
    eventually(
        () ->
            assertThat(seen(display, wires))
                .containsExactlyInAnyOrderElementsOf(Numerals.parts(text)));
  }

  private Set<String> seen(String display, Map<String, String> wires) {
    return api.emulated(display).stream()
        .filter(wires::containsKey)
        .map(wires::get)
        .collect(Collectors.toSet());
  }
}
