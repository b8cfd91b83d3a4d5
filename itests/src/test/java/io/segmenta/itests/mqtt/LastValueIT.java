package io.segmenta.itests.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Running;
import io.segmenta.testbed.GlassModel;
import io.segmenta.testbed.GlassModel.Mishap;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.Relay;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever befalls a whole gateway, a commanded and a following field end on the right value. */
class LastValueIT {
  private static final String TEXT = Site.BASE + "told/text/set";
  private static final int PAGES = 20;

  private static Site site;
  private static Relay link;
  private static int swaps;

  @BeforeAll
  static void start(@TempDir Path folder) {
    Mosquitto broker =
        Mosquitto.in(folder.resolve("broker")).with("max_queued_messages 1000").start();
    link = new Relay(broker.port());
    site = new Site(folder, broker);
    site.url = link.url();
    String displays =
        """
        told: {%1$s, bus: 'sim:a'}
        room: {%1$s, bus: 'sim:b', fields: {main: {topic: room}}}
        book: {%1$s, bus: 'sim:c', pages: %2$s}
        """
            .formatted(
                "chip: bu91796, panel: oso-featherwing",
                IntStream.range(0, PAGES).mapToObj(i -> "{name: p" + i + "}").toList());
    site.configure("", displays).start();
  }

  @AfterAll
  static void stop() {
    if (site != null) {
      link.close();
      site.close();
    }
  }

  @Test
  void aPausedGatewayEndsOnTheLastOfMoreThanTheBrokerQueues() {
    signal("STOP");
    for (int i = 1; i <= 1_500; i++) {
      site.client.retain(TEXT, "" + i);
      site.client.retain("room", "" + i);
    }
    signal("CONT");

    site.awaitShown("told", "1500");
    site.awaitShown("room", "1500");
  }

  @ParameterizedTest
  @ValueSource(strings = {"core", "mqtt"})
  void everyPlainCommandDuringASwapIsObeyedOnce(String module) {
    site.send("book/page/set", "p0");
    AtomicInteger sent = new AtomicInteger();

    swap(
        module,
        () -> {
          site.send("book/page/set", "next");
          site.client.publish("room", "" + sent.incrementAndGet());
        });

    site.awaitShown("room", "" + sent.get());
    assertThat(site.settledState("book").get("page").asText()).isEqualTo("p" + sent.get() % PAGES);
    assertThat(site.client.texts(Site.BASE + "book/error")).isEmpty();
  }

  @Test
  void aSeededMixOfMessagesAndMishapsEndsAsAModelSays() {
    Random random = new Random(11);
    GlassModel model = new GlassModel(true, true);
    List<Mishap> mishaps = new ArrayList<>(List.of(Mishap.values()));
    mishaps.addAll(List.copyOf(mishaps));
    Collections.shuffle(mishaps, random);
    publish(model, "0", true, Mishap.NONE);

    for (Mishap mishap : mishaps) {
      suffer(
          mishap,
          random,
          () -> {
            for (int i = 1 + random.nextInt(3); i > 0; i--) {
              publish(model, "" + random.nextInt(3), random.nextBoolean(), mishap);
            }
          });
      model.ended(mishap);
      for (String display : List.of("told", "room")) {
        assertThat(Site.shown(site.settledState(display)))
            .as("%s after %s, in %s", display, mishap, mishaps)
            .isIn(model.allowed());
      }
    }
  }

  private static void publish(GlassModel model, String payload, boolean retained, Mishap during) {
    site.client.publish(TEXT, payload.getBytes(UTF_8), retained);
    site.client.publish("room", payload.getBytes(UTF_8), retained);
    model.published(payload, retained, during);
  }

  private static void suffer(Mishap mishap, Random random, Runnable traffic) {
    switch (mishap) {
      case NONE -> traffic.run();
      case STALL -> {
        signal("STOP");
        traffic.run();
        signal("CONT");
      }
      case CUT -> {
        link.cut();
        awaitOffline();
        traffic.run();
        link.restore();
      }
      case SWAP -> {
        int before = farewells();
        String version = deploy(random.nextBoolean() ? "core" : "mqtt");
        await()
            .atMost(Running.PATIENCE)
            .pollInterval(Duration.ofMillis(2))
            .until(() -> farewells() > before);
        traffic.run();
        site.gateway.awaitLog("Deployed ", version);
      }
      case RESTART -> {
        site.gateway.stop();
        awaitOffline();
        traffic.run();
        site.gateway = site.home.start();
      }
    }
    site.awaitOnline();
  }

  /** Replaces a bundle, and does something over and over until the new one serves. */
  private static void swap(String module, Runnable meanwhile) {
    String version = deploy(module);
    await()
        .atMost(Running.PATIENCE)
        .pollInterval(Duration.ofMillis(20))
        .until(
            () -> {
              meanwhile.run();
              return site.gateway
                  .log()
                  .lines()
                  .anyMatch(line -> line.contains("Deployed ") && line.contains(version));
            });
    site.awaitOnline();
  }

  private static String deploy(String module) {
    String version = "7." + ++swaps + ".0";
    site.home.deploy(module + ".jar", BundleJar.shipped(module).version(version).bytes());
    return version;
  }

  private static int farewells() {
    return Collections.frequency(site.client.texts(Site.BASE + "status"), "offline");
  }

  private static void awaitOffline() {
    site.client.awaitLatest(Site.BASE + "status", "offline");
  }

  private static void signal(String name) {
    Running.run("sh", "-c", "kill -" + name + " " + site.gateway.pid()).succeeded();
  }
}
