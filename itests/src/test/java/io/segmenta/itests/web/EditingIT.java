package io.segmenta.itests.web;

import static io.segmenta.itests.web.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.testbed.Mosquitto;
import java.io.IOException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Alert;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;

/** The forms lose no edit, and invent none. */
class EditingIT extends OnThePage {
  private static final String ERROR = "#screen .error";
  // WebDriver does not scroll a button out from under the pinned Save.
  private static final int TALL = 2000;
  private static final String EMPTY =
      """
      values:
        # from the plug
        watts: {topic: plug, unit: W}
        twice: {expr: "2 * watts"}
      displays:
        meter:   # by the door
          chip: ht16k33
          bus: sim:meter
          panel: adafruit-7seg
          contrast: 30
      """;
  private static final String POWER =
      """
            # what the plug says
            - name: power
              for: 8s
              fields:
                main: {topic: plug, where: {/id: 12345678901234567891}, path: /w}
      """;
  private static final String LOAD =
      """
            # only under load
            - name: load
              when: "watts > 5"
      """;
  private static final String PAGES = EMPTY + "    pages:\n" + POWER + LOAD;

  private String head;

  @BeforeAll
  void start() {

    broker = Mosquitto.start(folder.resolve("broker"));
    runSetup();
    head =
        """
        web: {listen: "127.0.0.1:%d", password-file: etc/web.password, edit: true}
        mqtt: {url: "%s"}
        """
            .formatted(api.port(), broker.url());
    home.configure(head);
    startGateway();
  }

  @Test
  void twoTabsAnEditorAndARestartLoseNoChange() {
    open(PAGES);
    edit("Pages");
    browser.type("[name='pages.0.for']", "3s");
    String first = browser.driver().getWindowHandle();
    browser.driver().switchTo().newWindow(WindowType.TAB);
    openPage(1000, TALL);
    edit("Pages");
    browser.press(SCREEN, "Add a page");
    browser.press(SCREEN, "Save");
    String added = PAGES + "      - name: page\n";
    awaitFile(added);
    browser.driver().close();
    browser.driver().switchTo().window(first);

    gateway.close();
    home.configure(head + added.replace("> 5", "> 6"));
    startGateway();
    awaitRunning(added);
    browser.awaitText("#link", "Live");
    browser.press(SCREEN, "Save");
    awaitFile(added.replace("> 5", "> 6").replace("8s", "3s"));
  }

  @Test
  void aTrueConflictIsShownAndTheDraftIsKept() throws IOException {
    open(PAGES);
    edit("Pages");
    browser.type("[name='pages.0.for']", "3s");
    browser.type("[name='pages.1.when']", "watts > 7");
    String theirs = PAGES.replace("8s", "9s").replace("watts", "plug");
    home.configure(head + theirs);
    browser.press(SCREEN, "Save");
    browser.awaitText(ERROR, "displays.meter.pages.power.for: you set '3s', but it is now '9s'");
    look("conflict");
    assertThat(valueOf("pages.0.for")).isEqualTo("3s");
    awaitFile(theirs);
    browser.press(SCREEN, "Keep theirs");
    awaitFile(theirs.replace("> 5", "> 7"));
  }

  @Test
  void commentsAndDigitsGoWithTheirEntryAndAnUndoCanBeRedone() throws IOException {
    open(PAGES);
    edit("Pages");
    assertThat(valueOf("pages.0.fields.main.where./id")).isEqualTo("12345678901234567891");
    browser.type("[name='pages.0.name']", "LOAD");
    browser.awaitText("[aria-label='page 1']", "The name 'LOAD' is taken");
    browser.type("[name='pages.0.name']", "plug");
    browser.click("[aria-label='Move page 2 up']");
    browser.press(SCREEN, "Save");
    String moved = EMPTY + "    pages:\n" + LOAD + POWER.replace("power", "plug");
    awaitFile(moved);
    browser.press(".toolbar", "Undo");
    awaitFile(PAGES);
    browser.awaitText(".toolbar", "Undone: Edited the display meter");
    look("redo");
    browser.press(".toolbar", "Redo");
    awaitFile(moved);
    edit("Pages");
    browser.click("[aria-label='Remove page 1']");
    browser.press(SCREEN, "Save");
    awaitFile(moved.replace(LOAD, ""));
  }

  @Test
  void backAsksBeforeWorkIsLostAndANameAloneIsNotSaved() throws IOException {
    open(EMPTY);
    browser.press(".toolbar", "Values");
    String name = "[aria-label='New name in values']";
    browser.type(name, "2nd", Keys.ENTER);
    browser.awaitText(SCREEN, "starts with a letter");
    assertThat(browser.attributes("#screen fieldset", "data-name"))
        .containsExactly("watts", "twice");
    browser.type(name, "second", Keys.ENTER);
    browser.press(SCREEN, "Save");
    browser.awaitText(ERROR, "'second' in values has only a name");
    look("only-a-name");

    browser.type("[name='values.second.topic']", "other");
    goBack().dismiss();
    assertThat(valueOf("values.second.topic")).isEqualTo("other");
    goBack().accept();
    browser.awaitText(".toolbar", "Values");
    awaitFile(EMPTY);
  }

  @Test
  void moreKeepsAPlainSettingAndDimmingIsTwoTimesAndALevel() throws IOException {
    open(EMPTY);
    edit("Shows");
    browser.press("[data-key=contrast]", "More…");
    look("more");
    browser.press(SCREEN, "Save");
    edit("Shows");
    awaitFile(EMPTY);

    browser.press("[data-key=contrast]", "Dim at night…");
    browser.type("[name='contrast.night']", "101");
    browser.press(SCREEN, "Save");
    browser.awaitText(ERROR, "0 to 100");
    browser.type("[name='contrast.night']", "5");
    browser.press(SCREEN, "Save");
    String dimmed = "{clock: Hmm, expr: \"if(value >= 2200 || value < 600, 5, 30)\"}";
    awaitFile(EMPTY.replace("30", dimmed));

    LocalTime now = LocalTime.now(ZoneId.systemDefault());
    edit("Shows");
    assertThat(valueOf("contrast.until")).isEqualTo("06:00");
    look("dimming");
    dim(now.minusMinutes(10), now.plusMinutes(10), 5);
    edit("Shows");
    dim(now.plusMinutes(10), now.minusMinutes(10), 30);
  }

  @Test
  void aValueAndADisplayAreRenamedWithAllThatRefersToThem() throws IOException {
    open(PAGES);
    browser.press(".toolbar", "Values");
    browser.press("[data-name=watts]", "Rename");
    browser.type("[aria-label='New name for watts']", "Twice", Keys.ENTER);
    browser.awaitText("[data-name=watts]", "is taken");
    look("rename-a-value");
    browser.type("[aria-label='New name for watts']", "plug", Keys.ENTER);
    awaitFile(PAGES.replace("watts", "plug"));

    edit("Hardware");
    browser.press(SCREEN, "Rename this display");
    browser.type("[aria-label='New name for meter']", "door");
    look("rename-a-display");
    browser.press(SCREEN, "Rename and save");
    awaitFile(PAGES.replace("watts", "plug").replace(" meter:", " door:"));
    browser.awaitText("[data-display=door]", "door");
  }

  @Test
  void aKeptValueIsMadeFromAnotherAndShowsItsPeak() throws IOException {
    open(EMPTY);
    browser.press(".toolbar", "Values");
    browser.type("[aria-label='New name in values']", "peak", Keys.ENTER);
    look("new-value");
    assertThat(browser.attributes("[data-name=peak] [data-key=from] option", "value"))
        .containsExactly("watts", "twice");
    browser.type("[name='values.peak.from']", "watts");
    browser.click("[name='values.peak.keep'] [value=max]");
    browser.press(SCREEN, "Save");
    browser.awaitText(ERROR, "values.peak: 'keep' needs a 'per' or 'over' beside it");

    assertThat(browser.attributes("[data-name=peak] .setting", "data-key")).contains("per", "over");
    assertThat(browser.attributes("[data-name=peak] [data-key=per] option", "value"))
        .contains("day", "ever");
    browser.type("[name='values.peak.per']", "ever");
    look("kept-value");
    browser.press(SCREEN, "Save");
    awaitFile(EMPTY.replace("displays:", "  peak: {from: watts, keep: max, per: ever}\ndisplays:"));

    broker.client("none").retain("plug", "70");
    browser.awaitText("#gateway", "70 W");
    broker.client("none").retain("plug", "20");
    browser.awaitText("#gateway", "20 W");
    browser.awaitText("#gateway", "70 W");
    look("kept-value-running");
  }

  @Test
  void aValuePickedOntoANewPageOfAnEmptyDisplayMakesOnePage() throws IOException {
    open(EMPTY);
    broker.client("none").retain("hall", "{\"temperature\": 21}");
    browser.press(METER, "Pick a value");
    browser.click("[data-topic=hall] > button");
    browser.click("[data-path='/temperature']");
    browser.click("[name=place] [value=new]");
    browser.press(SCREEN, "Save");
    eventually(() -> assertThat(file()).contains("- name: temperature").containsOnlyOnce("- name"));
  }

  /** Starts from a known file, and opens the page. */
  private void open(String sections) {
    home.configure(head + sections);
    awaitRunning(sections);
    openPage(1000, TALL);
  }

  private void awaitRunning(String sections) {
    eventually(
        () -> {
          JsonNode display = api.get("api/status").json().at("/displays/0");
          assertThat(display.path("id").asText()).isEqualTo("meter");
          assertThat(display.at("/state/page").isTextual()).isEqualTo(sections.contains("pages"));
        });
  }

  private void edit(String tab) {
    browser.press(METER, "Edit");
    browser.press(SCREEN, tab);
  }

  private Alert goBack() {
    browser.driver().executeScript("setTimeout(() => history.back())");
    eventually(() -> browser.driver().switchTo().alert());
    return browser.driver().switchTo().alert();
  }

  /** Saves these times, and waits for the contrast that they give at present. */
  private void dim(LocalTime from, LocalTime until, int contrast) {
    setTime("contrast.from", from);
    setTime("contrast.until", until);
    browser.press(SCREEN, "Save");
    eventually(() -> assertThat(api.state("meter").get("contrast").asInt()).isEqualTo(contrast));
  }

  // The keys for a time depend on the browser's language.
  private void setTime(String name, LocalTime time) {
    browser
        .driver()
        .executeScript(
            "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))",
            browser.awaitElement("[name='" + name + "']"),
            time.format(DateTimeFormatter.ofPattern("HH:mm")));
  }

  private String valueOf(String name) {
    return browser.valueOf("[name='" + name + "']");
  }

  private void awaitFile(String sections) {
    eventually(() -> assertThat(file()).isEqualTo(head + sections));
  }

  /** Checks that the screen fits a phone, and saves its pictures if asked. */
  private void look(String name) throws IOException {
    for (int width : List.of(PHONE, 1000)) {
      browser.resize(width, 900, 1);
      assertThat(browser.number("document.documentElement.scrollWidth")).as(name).isEqualTo(width);
    }
    photograph(name);
    browser.resize(1000, TALL, 1);
  }
}
