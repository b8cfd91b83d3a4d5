package io.segmenta.tools.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.display.Description;
import io.segmenta.api.driver.Abilities;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.internal.inspection.Wiring;
import io.segmenta.layout.PanelFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** A machine in a folder, and what the doctor prints about it. */
final class FakeBoard {
  final Properties properties = new Properties();
  final StringWriter printed = new StringWriter();
  final Findings findings = new Findings(new PrintWriter(printed));
  final Evidence evidence = new Evidence();
  ZoneId zone = ZoneId.of("Europe/Berlin");
  private final Path root;

  FakeBoard(Path root) {
    this.root = root;
    properties.putAll(
        Map.of(
            "os.name", "Linux",
            "os.version", "6.12.47+rpt-rpi-v8",
            "os.arch", "aarch64",
            "java.version", "17.0.16",
            "java.vm.name", "OpenJDK 64-Bit Server VM",
            "user.name", System.getProperty("user.name")));
  }

  static Wiring.WiredChip chip(String id, Endpoint endpoint, Abilities abilities) {
    return chip(id, endpoint, abilities, Map.of());
  }

  static Wiring.WiredChip chip(String id, Endpoint endpoint, String option, String value) {
    return chip(id, endpoint, Abilities.builder(12, 4).build(), Map.of(option, value));
  }

  private static Wiring.WiredChip chip(
      String id, Endpoint endpoint, Abilities abilities, Map<String, String> options) {
    PanelFiles panels = new PanelFiles();
    return new Wiring.WiredChip(
        new Description(
            id,
            endpoint.bus(),
            Optional.of(endpoint.withChip(id, options)),
            Optional.of(abilities),
            "generic-4",
            panels.shipped("generic-4").map(panels::parse),
            List.of()),
        0,
        true);
  }

  static Wiring.WiredChip onI2c(String id, int address) {
    return chip(
        id, Endpoint.i2c(BusName.parse("i2c:1"), address), Abilities.builder(12, 4).build());
  }

  static Wiring display(Wiring.WiredChip... chips) {
    return new Wiring("d", List.of(chips), Optional.empty(), "", Map.of());
  }

  Machine machine() {
    return new Machine(
        root, properties, Clock.fixed(Instant.parse("2026-03-09T07:15:30Z"), zone), "1.2.3");
  }

  Path put(String path, byte[] content) throws IOException {
    Path file = machine().file(path);
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }

  Path put(String path, String text) throws IOException {
    return put(path, text.getBytes(UTF_8));
  }

  /** Returns the printed lines, without the padding of their columns. */
  List<String> lines() {
    return printed.toString().lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
  }
}
