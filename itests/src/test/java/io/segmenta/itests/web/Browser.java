package io.segmenta.itests.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.testbed.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** The machine's own Chromium, headless, and unable to reach anything but loopback. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  Browser(Path downloads) {
    ChromeOptions options = new ChromeOptions();
    options.setBinary(OutsideTool.find("chromium").toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--hide-scrollbars",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(OutsideTool.find("chromedriver").toFile())
            .build();
    driver = new ChromeDriver(service, options);
    resize(1280, 900, 1);
  }

  /** Retries an assertion, or an action on an element that may not be there yet. */
  static void eventually(ThrowingRunnable assertion) {
    await()
        .atMost(Duration.ofSeconds(30))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(25))
        .pollInSameThread()
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(assertion);
  }

  ChromeDriver driver() {
    return driver;
  }

  /** Loads the page afresh, and waits for its first events. */
  void open(String url) {
    driver.get("about:blank");
    driver.get(url);
    awaitText("#link", "Live");
  }

  void resize(int width, int height, double scale) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", scale, "mobile", false));
    eventually(() -> assertThat(number("innerWidth")).isEqualTo(width));
  }

  void prefer(String colours) {
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colours))));
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  WebElement awaitElement(String selector) {
    eventually(() -> find(selector));
    return find(selector);
  }

  /** Returns what an input holds. */
  String valueOf(String selector) {
    return awaitElement(selector).getDomProperty("value");
  }

  void scrollTo(String selector) {
    driver.executeScript("arguments[0].scrollIntoView()", awaitElement(selector));
  }

  void click(String selector) {
    eventually(() -> find(selector).click());
  }

  /** Clicks the button with this label, within an element. */
  void press(String selector, String label) {
    eventually(() -> find(selector).findElement(By.xpath(".//button[.='" + label + "']")).click());
  }

  /** Clicks twice on one spot, and slowly enough for the page to have answered the first click. */
  void doubleClick(String selector, Runnable between) {
    awaitElement(selector);
    String element = "document.querySelector(`" + selector + "`)";
    driver.executeScript(element + ".scrollIntoView({block: 'center'})");
    String box = element + ".getBoundingClientRect()";
    double x = number(box + ".left + " + box + ".width / 2");
    double y = number(box + ".top + " + box + ".height / 2");
    clickAt(x, y, 1);
    between.run();
    clickAt(x, y, 2);
  }

  private void clickAt(double x, double y, int count) {
    for (String type : List.of("mousePressed", "mouseReleased")) {
      driver.executeCdpCommand(
          "Input.dispatchMouseEvent",
          Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", count));
    }
  }

  /** Waits until all of an element lies within the window, which may still be scrolling. */
  void awaitInView(String selector) {
    eventually(() -> assertThat(isInView(selector)).as("%s is in view", selector).isTrue());
  }

  private boolean isInView(String selector) {
    return (Boolean)
        driver.executeScript(
            "const box = document.querySelector(arguments[0]).getBoundingClientRect();"
                + " return box.height > 0 && box.top > -1 && box.bottom < innerHeight + 1"
                + " && box.left > -1 && box.right < innerWidth + 1",
            selector);
  }

  void type(String selector, CharSequence... keys) {
    eventually(
        () -> {
          find(selector).clear();
          find(selector).sendKeys(keys);
        });
  }

  void awaitText(String selector, String part) {
    eventually(() -> assertThat(find(selector).getText()).contains(part));
  }

  void awaitGone(String selector, String part) {
    eventually(() -> assertThat(find(selector).getText()).doesNotContain(part));
  }

  /** Waits until the parts that are drawn lit within an element show these numerals. */
  void awaitNumerals(String selector, String text) {
    eventually(
        () -> assertThat(lit(selector)).containsExactlyInAnyOrderElementsOf(Numerals.parts(text)));
  }

  /** Returns an attribute of each element that matches. */
  List<String> attributes(String selector, String name) {
    Object values =
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.getAttribute(arguments[1]))",
            selector,
            name);
    return ((List<?>) values).stream().map(String::valueOf).toList();
  }

  /** Returns the ids of the parts that are drawn lit, within an element. */
  List<String> lit(String selector) {
    return attributes(selector + " .part.lit", "data-part");
  }

  double number(String expression) {
    return ((Number) driver.executeScript("return Number(" + expression + ")")).doubleValue();
  }

  /** Returns script errors and breaches of the content security policy since the last call. */
  List<String> errors() {
    return driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("Failed to load resource"))
        .toList();
  }

  void screenshot(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
