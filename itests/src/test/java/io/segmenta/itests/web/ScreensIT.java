package io.segmenta.itests.web;

import static io.segmenta.itests.web.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;

/** What the page does with a hasty click, and what it tells on a desktop and a phone. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ScreensIT extends OnThePage {
  private static final String PAGED = "[data-display=paged]";
  private static final String HALL = "[data-display=hall]";
  private static final String TABLE = "PIN,1,2\nCOM1,1F,1A\nCOM2,1G,1B\nCOM3,1E,1C\nCOM4,1D,P1";

  private TestClient client;

  @BeforeAll
  void start() {

    broker = Mosquitto.start(folder.resolve("broker"));
    client = broker.client("house/#");
    api = new Api(api.port(), "let-me-in-please");
    home.configure(
        """
                mqtt: {url: "%s", base-topic: house}
                web: {listen: "127.0.0.1:%d", password-file: etc/web.password, edit: true}
                values:
                  leak: {topic: cellar/leak}
                displays:
                  paged:
                    chip: bu91796
                    bus: sim:a
                    panel: oso-featherwing
                    pages:
                      - {name: plain, for: 1h}
                      - name: full
                        for: 1h
                        fields: {main: {topic: zigbee2mqtt/living-room/thermometer, path: /temperature}}
                        icons: {bell: true, moon: true}
                      - {name: flood, when: leak > 0, alert: true, fields: {main: {value: LEAK}}}
                  hall: {chip: bu91796, bus: "sim:b", panel: generic-4}
                  porch: {chip: bu91796, bus: "sim:c", panel: generic-4}
                  shed: {chip: bu91796, bus: "sim:d", panel: generic-4}
                  bare: {chip: bu91799, bus: "sim:e"}
                  garden:
                    chip: bu91796
                    bus: sim:f
                    panel: generic-4
                    fields:
                      main: {topic: old/topic, unit: °C, stale-after: 3h}
                """
            .formatted(broker.url(), api.port()));
    home.write("etc/web.password", api.password());
    startGateway();
    api.awaitOnline();
    client.awaitLatest("house/status", "online");
  }

  @BeforeEach
  void onADesktop() {
    open(DESKTOP);
  }

  @Test
  void aDoubleClickOrAHeldKeyAnswersOneQuestion() {
    startMapping("bare", 4);
    browser.doubleClick(".step [data-answer=no]", () -> awaitAnswers(1));
    browser.click(".step [data-answer=no]");
    awaitAnswers(2);
    browser.doubleClick(".step footer > button", () -> awaitAnswers(1));
    assertThat(step("bare").get("answers").asInt()).isEqualTo(1);

    // Some phones count no clicks, and a held key repeats.
    Object taken =
        browser
            .driver()
            .executeScript(
                """
                const spot = { bubbles: true, cancelable: true, detail: 1, clientX: 5, clientY: 5 };
                const tap = () => {
                  document.body.dispatchEvent(new PointerEvent("pointerdown", { ...spot, pointerType: "touch" }));
                  return document.body.dispatchEvent(new MouseEvent("click", spot));
                };
                const enter = (repeat) =>
                  document.body.dispatchEvent(new KeyboardEvent("keydown", { ...spot, key: "Enter", repeat }));
                return [tap(), tap(), enter(false), enter(true)];
                """);
    assertThat(taken).isEqualTo(List.of(true, false, true, false));
  }

  @Test
  void aDoubleClickSendsSavesAndUndoesOnce() throws IOException {
    browser.type(HALL + " [aria-label=Notification]", "42");
    browser.doubleClick(
        HALL + " [aria-label=Notify] form > button", () -> awaitShown("hall", "42"));
    browser.click(HALL + " [aria-label='Dismiss the notification']");
    awaitCommands("hall");
    assertThat(shown("hall")).isEmpty();

    for (String name : List.of("first", "second")) {
      browser.press(".toolbar", "Values");
      browser.type("[aria-label='New name in values']", name, Keys.ENTER);
      browser.type("[name='values." + name + ".topic']", name + "/topic");
      browser.doubleClick(SCREEN + " .actions .primary", () -> browser.awaitText("#gateway", name));
    }
    browser.doubleClick(".saved button", () -> browser.awaitGone("#gateway", "second"));
    open(DESKTOP);
    assertThat(file()).contains("first/topic").doesNotContain("second/topic");
  }

  @Test
  void aRestartIsToldOfAndNoAnswerCrossesIt() throws IOException {
    startMapping("bare", 4);
    String answer = "{\"turn\": %s, \"yes\": false}".formatted(step("bare").get("turn"));
    home.run("shell", "stop", "io.segmenta.web").succeeded();
    home.run("shell", "start", "io.segmenta.web").succeeded();
    browser.awaitText(".wizard", "The answers are gone");
    browser.awaitText(".wizard", "no glass to look at");
    photograph("wizard-restarted");
    browser.press(".step", "Start");
    browser.awaitGone(".wizard", "The answers are gone");
    assertThat(api.post("api/displays/bare/wizard/answer", answer).status()).isEqualTo(409);
  }

  @Test
  void mappingOneOfThreeDisplaysThatShareAPanelChangesOne() throws IOException {
    openWizard("shed");
    browser.type(".step textarea", TABLE);
    browser.press(".step", "Import");
    eventually(() -> assertThat(browser.valueOf(".step [name=panel]")).isEqualTo("shed"));
    browser.type(".step [name=panel]", "generic-4", Keys.ENTER);
    browser.awaitText(".saver", "would also change garden, hall, porch");
    photograph("wizard-shared-panel");
    browser.type(".step [name=panel]", "shed", Keys.ENTER);
    browser.awaitText(".step", "The display uses it now");
    assertThat(digitsOf("shed")).isEqualTo(1);
    assertThat(digitsOf("hall")).isEqualTo(4);
    assertThat(digitsOf("porch")).isEqualTo(4);
  }

  @Test
  void aPhoneSeesTheWizardsGlassItsErrorAndEveryDigit() throws IOException {
    open(PHONE);
    openWizard("porch");
    browser.type(".step textarea", TABLE.replace("1B", "1A"));
    browser.press(".step", "Import");
    browser.awaitText(".wizard > .error", "1A");
    browser.awaitInView(".wizard > .error");
    photograph("wizard-error");
    startMapping("porch", 6);
    browser.click(".step [data-answer=yes]");
    browser.awaitText(".step", "What lit up?");
    browser.awaitInView(".wizard aside .bezel");
    browser.awaitInView(".step .bezel svg");
    String glass = "document.querySelector('.step .glass')";
    assertThat(browser.number(glass + ".scrollWidth - " + glass + ".clientWidth")).isZero();
    photograph("wizard-question");
  }

  @Test
  void pickingAndBrowsingTellOneRadioSensorFromItsNeighbours() throws IOException {
    browser.press(HALL, "Pick a value");
    hearThreeSensors();
    browser.click(".leaves:first-of-type [data-path='/t']");
    eventually(() -> assertThat(browser.find(".check input").isSelected()).isTrue());
    browser.awaitText(".preview", "would show 11.5");
    photograph("pick");

    open(DESKTOP);
    browser.press("[data-display=garden]", "Edit");
    browser.press(SCREEN, "Browse…");
    hearThreeSensors();
    photograph("browse");
    browser.click(".leaves:first-of-type [data-path='/t']");
    browser.awaitText(".preview", "would show 11.5");
    browser.awaitText(SCREEN + " .check", "Only where model is Acme and id is 1");
    photograph("browsed");
    browser.click(SCREEN + " .check input");
    assertThat(browser.attributes("[data-key=where]", "class")).isEmpty();
    browser.click(SCREEN + " .check input");
    browser.press(SCREEN, "Save");
    eventually(
        () ->
            assertThat(file())
                .contains(
                    "rtl_433/events", "/id: 1", "unit: °C", "stale-after: 3h", "decimals: 1"));
  }

  @Test
  void aCorrectionShowsAtOnceAndWhatCoversTheGlassIsNamed() throws IOException {
    browser.press(PAGED + " [data-command=page]", "full");
    browser.awaitText(PAGED + " .reading", "page full");
    browser.type(PAGED + " [aria-label='Value of main']", "11", Keys.ENTER);
    awaitShown("paged", "11");
    correct("11", "22");
    turnTo("plain");
    correct("22", "33");
    api.post("api/displays/paged/dismiss", "");
    awaitShown("paged", "33");

    api.post("api/displays/paged/notify", "{\"text\": \"OPEn\", \"for\": \"1h\"}");
    api.post("api/displays/paged/notify", "{\"text\": \"door\", \"for\": \"1h\"}");
    browser.awaitText(PAGED + " .reading", "notification, 1 more waiting");
    photograph("notification", PAGED);
    api.post("api/displays/paged/dismiss", "");
    api.post("api/displays/paged/dismiss", "");
    client.publish("cellar/leak", "1");
    browser.awaitText(PAGED + " .reading", "the alert flood");
    client.publish("cellar/leak", "0");
    browser.awaitGone(PAGED + " .reading", "alert");
  }

  @Test
  void theControlsStayWhereTheyAreWhilePagesTurn() throws IOException {
    open(PHONE);
    browser.press(PAGED, "Controls");
    turnTo("full");
    browser.awaitText(PAGED + " .remarks", "has no value");
    int before = browser.find(PAGED + " [data-command=power]").getRect().getY();
    photograph("covered", PAGED + " .controls");
    turnTo("plain");
    assertThat(browser.find(PAGED + " [data-command=power]").getRect().getY()).isEqualTo(before);
  }

  @Test
  void healthBreaksNoWordOnAPhone() throws IOException {
    open(PHONE);
    turnTo("full");
    browser.press(PAGED, "Health");
    browser.awaitText(PAGED + " [aria-label=Health]", "thermometer");
    photograph("health", PAGED + " [aria-label=Health]");
    Object broken =
        browser
            .driver()
            .executeScript(
                """
                const texts = document.createTreeWalker(document.querySelector(arguments[0]), NodeFilter.SHOW_TEXT);
                const broken = [];
                while (texts.nextNode()) {
                  for (const { 0: word, index } of texts.currentNode.data.matchAll(/[a-z]+/gi)) {
                    const range = new Range();
                    range.setStart(texts.currentNode, index);
                    range.setEnd(texts.currentNode, index + word.length);
                    if (range.getClientRects().length > 1) broken.push(word);
                  }
                }
                return broken;
                """,
                PAGED + " [aria-label=Health]");
    assertThat(broken).isEqualTo(List.of());
  }

  @Test
  void anUnderscoreShowsInEveryKindOfTextBox() throws IOException {
    browser.press("[data-display=garden]", "Edit");
    showsAnUnderscore("[name='fields.main.topic']");
    showsAnUnderscore("[name='fields.main.unit']");
    open(DESKTOP);
    browser.press(".toolbar", "YAML");
    showsAnUnderscore("textarea[aria-label=YAML]");
  }

  @Test
  void tryingASilentBrokerSaysThatItTakesAWhile() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String address = "127.0.0.1:" + silent.getLocalPort();
      browser.press(".toolbar", "Broker");
      browser.type("[name=url]", address, Keys.ENTER);
      browser.awaitText(SCREEN + " [role=status]", "Logging in at " + address);
      photograph("broker");
    }
    browser.awaitText(SCREEN + " .error", "Cannot connect");
    assertThat(browser.find(SCREEN).getText()).doesNotContain("Logging in");
  }

  @Test
  void theWiringOfABareChipNamesThePinsToTie() throws IOException {
    open(PHONE);
    browser.press(".toolbar", "Add a display");
    browser.click(".gallery .unknown");
    browser.click("[name=chip] [value=bu91799]");
    browser.awaitText(SCREEN + " table", "OSCIN Ground 9");
    browser.scrollTo(SCREEN + " table");
    browser.awaitInView(SCREEN + " table");
    photograph("wiring", SCREEN + " table");
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void eachCardShowsThatItsChipOrTheBrokerIsLost() throws Exception {
    home.run("shell", "fault", "paged", "no-answer").succeeded();
    browser.awaitText(PAGED, "Offline");
    assertThat(browser.attributes(".display:has(.doubtful)", "data-display"))
        .containsExactly("paged");
    broker.close();
    browser.awaitText(HALL, "No broker");
    photograph("lost", PAGED);
  }

  private void correct(String wrong, String right) {
    browser.type(PAGED + " [aria-label='Value of main']", right, Keys.ENTER);
    awaitCommands("paged");
    assertThat(shown("paged")).isNotEqualTo(wrong);
  }

  /** The page sends its commands in order, so all are through when one more is. */
  private void awaitCommands(String display) {
    for (String rate : List.of("1", "off")) {
      browser.click("[data-display=%s] [data-command=blink] [value='%s']".formatted(display, rate));
      eventually(() -> assertThat(api.state(display).get("blink").asText()).isEqualTo(rate));
    }
  }

  private void hearThreeSensors() {
    String message = "{\"model\": \"Acme\", \"id\": %d, \"t\": %d.5}";
    eventually(
        () -> {
          client.publish("rtl_433/events", message.formatted(1, 11));
          browser.find("[data-topic='rtl_433/events']");
        });
    client.publish("rtl_433/events", message.formatted(2, 22));
    IntStream.rangeClosed(31, 38)
        .forEach(t -> client.publish("rtl_433/events", message.formatted(3, t)));
    browser.click("[data-topic='rtl_433/events'] > button");
    browser.awaitText(".messages", "38.5");
    assertThat(browser.attributes(".leaves", "class")).hasSize(3);
  }

  private void showsAnUnderscore(String box) {
    browser.type(box, "a b");
    browser.driver().executeScript("document.activeElement.style.caretColor = 'transparent'");
    String withSpace = browser.find(box).getScreenshotAs(OutputType.BASE64);
    browser.awaitElement(box).sendKeys("_");
    assertThat(browser.find(box).getScreenshotAs(OutputType.BASE64).equals(withSpace))
        .as("an underscore is invisible in " + box)
        .isFalse();
  }

  private void open(int width) {
    openPage(width, width == PHONE ? 640 : 900);
  }

  private void openWizard(String display) {
    api.post("api/displays/" + display + "/wizard/reset", "");
    if (browser.attributes(".wizard", "class").isEmpty()) {
      browser.press("[data-display=" + display + "]", "Map the wiring");
    }
    browser.awaitText(".step", "Look at the glass");
  }

  private void startMapping(String display, int digits) {
    openWizard(display);
    browser.type(".step [name=digits]", String.valueOf(digits), Keys.ENTER);
    awaitAnswers(0);
  }

  private void awaitAnswers(int count) {
    eventually(
        () ->
            assertThat(browser.attributes(".step footer", "data-answers"))
                .containsExactly(String.valueOf(count)));
  }

  private JsonNode step(String display) {
    return api.post("api/displays/" + display + "/wizard/show", "").json();
  }

  private int digitsOf(String display) {
    return api.get("api/displays/" + display + "/glass").json().at("/panel/fields/0/digits").size();
  }

  private void turnTo(String page) {
    api.post("api/displays/paged/page/set", page);
    browser.awaitText(PAGED + " .reading", "page " + page);
  }

  private String shown(String display) {
    return api.state(display).at("/fields/main/shown").asText().strip();
  }

  private void awaitShown(String display, String text) {
    eventually(() -> assertThat(shown(display)).isEqualTo(text));
  }
}
