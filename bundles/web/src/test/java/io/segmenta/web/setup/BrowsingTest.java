package io.segmenta.web.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrowsingTest {
  private final FakeBroker broker = new FakeBroker();
  private final Queue<Runnable> timer = new ArrayDeque<>();
  private long now;
  private final TopicBrowsers browsers = new TopicBrowsers(() -> broker, timer::add, () -> now);

  @Test
  void aSearchFindsOneOfAHundredThousandTopics() {
    IntStream.range(0, 100_000).forEach(i -> broker.retained.put("site/" + i + "/Power", "" + i));
    broker.retained.put("site/99999/status", "online");
    Cursor all = look("", "");
    assertThat(all.get("topics").items()).hasSize(200);
    assertThat(all.get("matching").text()).contains("2000");
    assertThat(all.get("full").text()).contains("true");
    assertThat(texts(look("99999 power", "").get("topics"), "payload")).containsExactly("99999");
    assertThat(look("99999 power", "site/99999/Power").get("opened").get("available").text())
        .contains("site/99999/status");
    assertThat(texts(look("site/777/#", "").get("topics"), "payload")).containsExactly("777");
  }

  @Test
  void largeAndEverChangingPayloadsStayWithinTheLimit() {
    TopicStore store = new TopicStore(() -> now);
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      byte[] payload = new byte[random.nextInt(10 + 100 * i)];
      Arrays.fill(payload, (byte) 'x');
      store.put("t" + random.nextInt(100), payload, false);
      assertThat(
              IntStream.range(0, 100)
                  .map(n -> store.get("t" + n).map(TopicStore.Heard::size).orElse(0))
                  .sum())
          .isBetween(payload.length > 0 ? 1 : 0, TopicStore.MAX_CHARACTERS);
    }
  }

  @Test
  void browsingEndsWhenThePageSaysSoOrFallsSilent() {
    look("", "");
    pass(Duration.ofSeconds(9));
    look("", "");
    pass(Duration.ofSeconds(9));
    assertThat(broker.openClients).isEqualTo(1);
    pass(Duration.ofSeconds(2));
    assertThat(broker.openClients).isZero();
    assertThat(timer).isEmpty();
    List.of("a", "b", "c").forEach(page -> browsers.look(page, "", ""));
    assertThatThrownBy(() -> look("", "")).hasMessageContaining("3 other pages");
    browsers.close("a");
    assertThat(broker.openClients).isEqualTo(2);
    browsers.close();
    assertThat(broker.openClients).isZero();
  }

  @Test
  void theGatewaysOwnTopicsAndDiscoveryShowOnlyToASearch() {
    broker.retained.put("segmenta/hall/status", "online");
    broker.retained.put("homeassistant/sensor/hall/config", "{}");
    broker.retained.put("tele/hall/STATE", "1");
    assertThat(texts(look("", "").get("topics"), "topic")).containsExactly("tele/hall/STATE");
    assertThat(look("hall", "").get("topics").items()).hasSize(3);
  }

  @Test
  void eachValueOfAPayloadHasItsPointerAndAllItsDigits() {
    broker.retained.put(
        "t",
        "{\"a/b\": {\"~\": [1.50]}, \"\": {\"n\": 12345678901234567890}, \"s\": \"{\\\"x\\\": 2}\"}");
    Cursor leaves = look("", "t").get("opened").get("messages").items().get(0).get("leaves");
    assertThat(texts(leaves, "path")).containsExactly("/a~1b/~0/0", "//n", "/s/x");
    assertThat(texts(leaves, "text")).containsExactly("1.50", "12345678901234567890", "2");
  }

  @Test
  void aTopicIsSharedOnceMessagesNameDifferentDevices() {
    look("", "");
    broker.send("rtl", "{\"id\": 7, \"humidity\": 40}");
    broker.send("rtl", "{\"id\": 7, \"humidity\": 41}");
    assertThat(look("", "rtl").get("opened").get("shared").text()).contains("false");
    broker.send("rtl", "{\"id\": 9, \"humidity\": 60}");
    Cursor opened = look("", "rtl").get("opened");
    assertThat(opened.get("shared").text()).contains("true");
    assertThat(texts(opened.get("messages"), "payload"))
        .containsExactly("{\"id\": 9, \"humidity\": 60}", "{\"id\": 7, \"humidity\": 41}");
  }

  @Test
  void aTalkativeDeviceDoesNotPushTheOthersOut() {
    look("", "");
    broker.send("rtl", "{\"id\": 1, \"t\": 10}");
    broker.send("rtl", "{\"id\": 2, \"t\": 20}");
    IntStream.range(0, 100).forEach(i -> broker.send("rtl", "{\"id\": 3, \"t\": " + i + "}"));
    Cursor opened = look("", "rtl").get("opened");
    assertThat(opened.get("shared").text()).contains("true");
    assertThat(texts(opened.get("messages"), "payload"))
        .containsExactly(
            "{\"id\": 3, \"t\": 99}", "{\"id\": 2, \"t\": 20}", "{\"id\": 1, \"t\": 10}");
  }

  @Test
  void aRadioReceiversTopicIsSharedBeforeANeighbourHasSpoken() {
    look("", "");
    broker.send("rtl", "{\"model\": \"Acme-TH\", \"id\": 7, \"t\": 10}");
    assertThat(look("", "rtl").get("opened").get("shared").text()).contains("true");
  }

  @Test
  void anIdThatCountsMessagesDoesNotFillTheMemory() {
    look("", "rtl");
    IntStream.range(0, 500).forEach(i -> broker.send("rtl", "{\"id\": " + i + "}"));
    assertThat(look("", "rtl").get("opened").get("messages").items()).hasSize(50);
  }

  @ParameterizedTest
  @CsvSource({"3, 0, 1h", "3, 5, 1h", "8, 1, 1h", "13, 5, 1m", "2, 600, 1h", "3, 60, 5m"})
  void quickRepeatsSayNothingOfHowOftenADeviceReports(int count, int seconds, String staleAfter) {
    look("", "");
    for (int i = 0; i < count; i++) {
      now += Duration.ofSeconds(seconds).toNanos();
      broker.send("t", "1");
    }
    assertThat(look("", "t").get("opened").get("stale-after").text()).contains(staleAfter);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "zigbee2mqtt/hall|zigbee2mqtt/hall/availability|{\"state\":\"online\"}|true|2h",
        "tele/plug/SENSOR|tele/plug/LWT|Offline|true|15m",
        "node/sensor/t/state|node/status|online|true|1h",
        "shellies/a/relay/0/power|shellies/a/online|true|true|1h",
        "washer/time|washer/status|rinsing|false|1h"
      })
  void availabilityIsFoundWhereDevicesPutIt(
      String topic, String other, String says, boolean found, String staleAfter) {
    broker.retained.put(topic, "1");
    broker.retained.put(other, says);
    Cursor opened = look("", topic).get("opened");
    assertThat(opened.get("available").text().orElse("")).isEqualTo(found ? other : "");
    assertThat(opened.get("stale-after").text()).contains(staleAfter);
  }

  @Test
  void staleAfterAllowsForThreeMissedMessages() {
    look("", "");
    for (int i = 0; i < 3; i++) {
      broker.send("t", "1");
      now += Duration.ofSeconds(30).toNanos();
    }
    assertThat(look("", "t").get("opened").get("stale-after").text()).contains("5m");
  }

  private Cursor look(String search, String topic) {
    return Cursor.root(Json.parse(Json.write(browsers.look("page", search, topic))));
  }

  private void pass(Duration time) {
    now += time.toNanos();
    timer.remove().run();
  }

  private static List<String> texts(Cursor list, String key) {
    return list.items().stream().map(item -> item.get(key).text().orElseThrow()).toList();
  }
}
