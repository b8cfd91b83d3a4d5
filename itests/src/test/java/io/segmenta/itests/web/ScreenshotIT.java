package io.segmenta.itests.web;

import static io.segmenta.itests.web.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Photographs the demo's page. {@code -Dscreenshot} puts the picture into the documentation. */
class ScreenshotIT {
  @TempDir private Path folder;

  @Test
  void theDemoPrintsTheAddressOfAPageThatShowsItsGlasses() throws IOException {
    try (Browser browser = new Browser(folder);
        Running demo = TestHome.in(folder.resolve("home")).launch("demo")) {
      Matcher port =
          Pattern.compile("http://127.0.0.1:(\\d+)").matcher(demo.awaitLog("http://127.0.0.1:"));
      assertThat(port.find()).isTrue();
      Api api = new Api(Integer.parseInt(port.group(1)));
      api.awaitOnline();
      browser.prefer("light");
      browser.open(api.url());
      for (String display : List.of("meter", "room")) {
        String first = api.get("api/displays/" + display + "/glass").json().at("/pages/0").asText();
        browser.press("[data-display=" + display + "] [data-command=page]", first);
        eventually(
            () ->
                assertThat(browser.lit("[data-display=" + display + "]"))
                    .anyMatch(part -> part.endsWith("/dp")));
      }
      browser.press("[data-display=room]", "Health");
      assertThat(browser.lit("[data-display=sign]")).isNotEmpty();
      assertThat(browser.errors()).isEmpty();

      if (System.getProperty("screenshot") != null) {
        browser.driver().executeScript("scrollTo(0, 0)");
        browser.resize(
            1280, (int) browser.number("document.getElementById('gateway').offsetTop") - 1, 1.5);
        browser.screenshot(Distribution.checkout().resolve("docs/images/page.png"));
      }
      demo.stop();
    }
  }
}
