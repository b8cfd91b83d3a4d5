package io.segmenta.itests.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * One browser and one gateway for all tests of a class, which configures and starts the gateway.
 * {@code -Dscreenshot} puts pictures of some screens into {@code itests/target/screens}.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OnThePage {
  static final String SCREEN = "#screen";
  static final String METER = "[data-display=meter]";
  static final int PHONE = 360;
  static final int DESKTOP = 1280;

  Path folder;
  Browser browser;
  TestHome home;
  Api api;
  Running gateway;

  /** Started by the tests that need one. */
  Mosquitto broker;

  @BeforeAll
  final void openBrowser(@TempDir Path temporary) {
    folder = temporary;
    browser = new Browser(folder);
    home = TestHome.in(folder.resolve("home"));
    api = new Api(Ports.reserve());
  }

  @AfterEach
  final void noScriptFailed() {
    assertThat(browser.errors()).isEmpty();
  }

  @AfterAll
  final void stopAll() throws Exception {
    for (AutoCloseable each : new AutoCloseable[] {browser, gateway, broker}) {
      if (each != null) {
        each.close();
      }
    }
  }

  /** Runs {@code segmenta setup}, and uses the password that it prints from then on. */
  final void runSetup() {
    String printed = home.run("setup", "--listen", "127.0.0.1:" + api.port()).succeeded();
    api = new Api(api.port(), Api.passwordIn(printed));
  }

  final void startGateway() {
    gateway = home.start();
    api.awaitAnswer();
  }

  final void openPage(int width, int height) {
    browser.resize(width, height, 1);
    browser.open(api.pageUrl());
  }

  final String file() throws IOException {
    return Files.readString(home.file("etc/segmenta.yaml"));
  }

  final void photograph(String name) throws IOException {
    photograph(name, "body");
  }

  /** Saves pictures of an element, light and dark, on a phone and a desktop, if asked to. */
  final void photograph(String name, String subject) throws IOException {
    if (System.getProperty("screenshot") == null) {
      return;
    }
    int[] before = {(int) browser.number("innerWidth"), (int) browser.number("innerHeight")};
    for (int width : List.of(PHONE, DESKTOP)) {
      browser.resize(width, 800, 1);
      browser.scrollTo(subject);
      for (String colours : List.of("dark", "light")) {
        browser.prefer(colours);
        String file = "itests/target/screens/%s-%d-%s.png".formatted(name, width, colours);
        browser.screenshot(Distribution.checkout().resolve(file));
      }
    }
    browser.resize(before[0], before[1], 1);
  }
}
