package io.segmenta.itests.mqtt;

import static io.segmenta.itests.harness.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.harness.TestJson;
import java.nio.file.Path;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Followed topics, staleness, pages, clocks and notifications, from the broker to the state. */
class BindingsIT {
  private static final String DASHES = "-----";
  @AutoClose private static Site site;

  @BeforeAll
  static void start(@TempDir Path folder) {
    site = new Site(folder);
    site.broker.client().retain("room/temperature", "19.85");
    site.configure(
            "",
            """
            room:
              chip: bu91796
              bus: sim:room
              panel: oso-featherwing
              fields: {main: {topic: room/temperature, decimals: 1}}
            twin:
              chip: bu91796
              bus: sim:twin
              panel: oso-featherwing
              fields: {main: {topic: room/temperature, scale: 1.8, offset: 32, decimals: 0}}
            boiler:
              chip: bu91796
              bus: sim:boiler
              panel: oso-featherwing
              fields: {main: {topic: boiler/+, path: /mode, map: {heating: HEAt}}}
              icons:
                bell: {topic: boiler/#, path: /bar, above: 2.5}
                battery: {topic: boiler/#, path: /bar, below: 1}
                wifi: {topic: boiler/+, path: /mode, equals: heating}
            tank:
              chip: ht1621
              bus: sim:tank
              panel: ht1621-6digit
              fields: {main: {topic: tank, stale-after: 1s}}
              bars: {battery: {topic: tank, min: 100, max: 300, stale-after: 1s}}
            typo:
              chip: bu91796
              bus: sim:typo
              panel: oso-featherwing
              fields: {main: {topic: plug, path: /ENERGY/power}}
            pages:
              chip: bu91796
              bus: sim:pages
              panel: oso-featherwing
              pages:
                - {name: power, for: 500ms, fields: {main: {topic: meter/power}}}
                - {name: year, for: 500ms, fields: {main: {clock: yyyy, zone: UTC}}}
            clock:
              chip: bu91796
              bus: sim:clock
              panel: oso-featherwing
              fields: {main: {clock: ss}}
            door: {chip: bu91796, bus: "sim:door", panel: oso-featherwing}
            """)
        .start();
  }

  @Test
  void aRetainedValueShowsAtStartOnEveryDisplayOfOneSubscription() {
    site.awaitShown("room", "19.9");
    site.awaitShown("twin", "68");
    // Once for what is stored, and once more for what is published from then on.
    assertThat(site.broker.log().lines().filter(line -> line.endsWith(" room/temperature")))
        .hasSize(2);

    site.client.publish("room/temperature", "warm");
    site.client.publish("room/temperature", "warmer");
    assertThat(Site.shown(site.settledState("room"))).isEqualTo("19.9");
    assertThat(site.client.texts(Site.BASE + "room/error")).hasSize(1);
  }

  @Test
  void wildcardsMapsAndComparisons() {
    site.awaitShown("boiler", DASHES);
    site.client.publish("boiler/cellar", "{\"mode\": \"heating\", \"bar\": 2.7}");

    JsonNode icons = site.settledState("boiler").get("icons");
    site.awaitShown("boiler", "HEAt");
    assertThat(Stream.of("bell", "battery", "wifi").map(icon -> icons.get(icon).asBoolean()))
        .containsExactly(true, false, true);
  }

  @Test
  void aQuietSourceTurnsToDashesAndADarkBar() {
    site.client.publish("tank", "250");
    JsonNode fresh = json(site.client.awaitContaining(Site.BASE + "tank/state", "250"));
    assertThat(fresh.at("/bars/battery").asDouble()).isEqualTo(75);

    site.awaitShown("tank", "------");
    site.awaitState("tank", "/bars/battery", "0");
  }

  @Test
  void aPathThatNeverMatchesIsDiagnosed() {
    site.client.publish("plug", "{\"ENERGY\": {\"Power\": 74}}");

    site.client.awaitContaining(Site.BASE + "typo/error", "/ENERGY/Power");
    assertThat(site.home.run("status").succeeded()).contains("/ENERGY/power");
  }

  @Test
  void pagesRotateHoldAndKeepTheirValuesComing() {
    site.awaitState("pages", "/page", "power");
    site.awaitState("pages", "/page", "year");

    site.send("pages/page/set", "year");
    site.client.publish("meter/power", "74");
    site.awaitState("pages", "/page-held", "true");
    site.awaitShown("pages", Year.now(ZoneOffset.UTC).toString());
    site.send("pages/page/set", "next");
    assertThat(Site.shown(site.awaitState("pages", "/page", "power"))).isEqualTo("74");

    site.send("pages/page/set", "auto");
    site.awaitState("pages", "/page", "year");
  }

  @Test
  void aClockTicks() {
    String first = Site.shown(site.state("clock"));
    assertThat(Site.shown(site.awaitState("clock", state -> !Site.shown(state).equals(first))))
        .matches("[0-5][0-9]");
  }

  @Test
  void notificationsGoByPriorityAndGiveWayToTheThenCurrentContent() {
    site.send("door/text/set", "1");
    site.send("door/notify", "{\"text\": \"LO\", \"for\": \"1s\"}");
    site.awaitShown("door", "LO");
    site.send("door/notify", "{\"text\": \"LAST\", \"for\": \"600ms\"}");
    site.send("door/notify", "{\"text\": \"HI\", \"for\": \"600ms\", \"priority\": 5}");
    site.send("door/text/set", "2");
    site.awaitShown("door", "2");

    assertThat(
            site.client.texts(Site.BASE + "door/state").stream()
                .map(TestJson::json)
                .map(Site::shown))
        .containsSubsequence("LO", "HI", "LAST", "2");
  }
}
