package io.segmenta.web;

import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Protocol;
import io.segmenta.api.transport.Transport;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** What a new display can be made of: the known chips, the machine's buses, the shipped panels. */
final class Hardware {
  private final PageServices services;

  Hardware(PageServices services) {
    this.services = services;
  }

  Map<String, Object> json() {
    return Json.object(
        "chips", models().stream().map(Hardware::chip).toList(),
        "buses", buses().keySet(),
        "panels", services.panels().shippedNames().stream().map(this::panel).toList());
  }

  /** Asks at the addresses of the known chips, and at no other. */
  Map<String, Object> probe(String bus) {
    Map<String, Transport> buses = buses();
    Transport transport = buses.get(bus);
    if (transport == null) {
      throw new RefusedException(Words.unknown("bus", bus, buses.keySet()));
    }
    Map<Integer, List<String>> known = new TreeMap<>();
    for (ChipModel model : models()) {
      for (int address : addresses(model)) {
        known.computeIfAbsent(address, none -> new ArrayList<>()).add(model.id());
      }
    }
    List<Object> answers = new ArrayList<>();
    try {
      for (Map.Entry<Integer, List<String>> place : known.entrySet()) {
        if (transport.answers(BusName.parse(bus), place.getKey())) {
          answers.add(Json.object("address", hex(place.getKey()), "chips", place.getValue()));
        }
      }
    } catch (IOException e) {
      throw new HttpError(502, Words.cause(e));
    }
    return Json.object("answers", answers);
  }

  private Collection<ChipModel> models() {
    Map<String, ChipModel> models = new TreeMap<>();
    services.drivers().forEach(d -> d.models().forEach(it -> models.putIfAbsent(it.id(), it)));
    return models.values();
  }

  private Map<String, Transport> buses() {
    Map<String, Transport> buses = new TreeMap<>();
    services.transports().forEach(t -> t.buses().forEach(bus -> buses.putIfAbsent(bus, t)));
    return buses;
  }

  private Map<String, Object> panel(String name) {
    String text = services.panels().shipped(name).orElseThrow();
    Panel panel = services.panels().parse(text);
    return Json.object(
        "id", name, "panel", GlassJson.of(panel), "keys", services.panels().keys(text).keySet());
  }

  private static Map<String, Object> chip(ChipModel model) {
    return Json.object(
        "id", model.id(),
        "aliases", model.aliases(),
        "protocol", model.protocol().name().toLowerCase(Locale.ROOT).replace('_', '-'),
        "addresses", addresses(model).stream().map(Hardware::hex).toList(),
        "lines", model.protocol().lineNames(),
        "options", model.options());
  }

  // A chip that takes commands in the address byte answers at many addresses. One finds it.
  private static List<Integer> addresses(ChipModel model) {
    List<Integer> all = model.addresses();
    return model.protocol() == Protocol.I2C ? all : all.stream().limit(1).toList();
  }

  private static String hex(int address) {
    return "0x%02x".formatted(address);
  }
}
