package io.segmenta.demo;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** A made-up home, quick enough to watch: a kettle, passing clouds and a thermostat. */
final class Household {
  static final Duration STEP = Duration.ofSeconds(2);

  private final Random random;
  private long steps;
  private double kilowattHours = 4127.4;
  private double celsius = 21.0;
  private boolean heating = true;

  Household(Random random) {
    this.random = random;
  }

  /** Lets one step pass, and returns what the sensors say, by their topics. */
  Map<String, String> step() {
    steps++;
    heating = heating ? celsius < 21.8 : celsius < 20.6;
    celsius += heating ? 0.1 : -0.06;
    boolean kettle = steps % 16 >= 13;
    int watts = 380 + random.nextInt(90) + (heating ? 800 : 0) + (kettle ? 2000 : 0);
    kilowattHours += watts / 200_000.0;
    long solar = Math.round(600 + 500 * Math.cos(steps / 5.0));
    long humidity = Math.round(48 + 4 * Math.sin(steps / 9.0));
    return Map.of(
        "tele/meter/SENSOR",
        String.format(
            Locale.ROOT,
            "{\"ENERGY\":{\"Power\":%d,\"Total\":%.3f},\"Solar\":%d}",
            watts,
            kilowattHours,
            solar),
        "zigbee2mqtt/room",
        String.format(
            Locale.ROOT,
            "{\"temperature\":%.2f,\"humidity\":%d,\"state\":\"%s\"}",
            celsius,
            humidity,
            heating ? "heat" : "idle"));
  }
}
