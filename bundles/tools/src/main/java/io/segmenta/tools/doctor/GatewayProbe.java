package io.segmenta.tools.doctor;

import static java.util.Objects.requireNonNull;

import io.segmenta.internal.inspection.Wiring;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Asks the running gateway, which alone touches its buses. {@code DoctorRequests} answers. */
final class GatewayProbe implements Probe {
  private final Function<List<String>, String> gateway;
  private final BusTrace trace;
  private Cursor status = Cursor.root(Json.parse("{}"));

  GatewayProbe(Function<List<String>, String> gateway, BusTrace trace) {
    this.gateway = gateway;
    this.trace = trace;
  }

  /** Makes the gateway write to every chip, and then reads its status. */
  void refresh() throws IOException {
    ask("doctor", "refresh");
    collectTrace("A refresh of every chip");
    status = Cursor.root(Json.parse(ask("json")));
  }

  @Override
  public History reach(ChipAt chip) throws IOException {
    Cursor display =
        status.get("displays").items().stream()
            .filter(it -> text(it, "id").equals(chip.display()))
            .findFirst()
            .orElseThrow(GatewayProbe::otherSettings);
    List<Cursor> chips =
        display.get("chips").exists() ? display.get("chips").items() : List.of(display);
    if (chips.size() != chip.wiring().chips().size()) {
      throw otherSettings();
    }
    Cursor own = chips.get(chip.position());
    if (!text(own, "availability").equals("online")) {
      throw new IOException(text(own, "reason"));
    }
    return new History(count(own, "errors"), count(own, "mismatches"));
  }

  @Override
  public boolean isHigh(Wiring display, String button) throws IOException {
    return Boolean.parseBoolean(ask("doctor", "is-high", display.display(), button).strip());
  }

  @Override
  public void checkBroker(Findings findings) {
    Cursor broker = status.get("broker");
    String url = text(broker, "url");
    if (!broker.exists()) {
      findings.fault("broker", "the gateway's bridge is not running: see 'segmenta status'");
    } else if (text(broker, "connected").equals("true")) {
      findings.loggedIn(
          "the gateway is logged in to %s, with MQTT %s".formatted(url, text(broker, "protocol")));
    } else {
      findings.notLoggedIn(
          "the gateway cannot log in to %s: %s".formatted(url, text(broker, "problem")));
    }
  }

  /** Shows a picture, given as the JSON of a display's {@code set} topic. */
  void show(ChipAt chip, Map<String, Object> picture) throws IOException {
    ask("doctor", "show", chip.display(), String.valueOf(chip.position()), Json.write(picture));
  }

  void endPicture(Wiring display) throws IOException {
    ask("doctor", "end", display.display());
  }

  /** Returns the transactions since the last call, and files them in the trace under a title. */
  List<String> collectTrace(String title) throws IOException {
    List<String> lines = ask("doctor", "trace").lines().toList();
    trace.add(title, lines);
    return lines;
  }

  private String ask(String... request) throws IOException {
    try {
      return gateway.apply(List.of(request));
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private static IOException otherSettings() {
    return new IOException(
        "the running configuration differs from the file: see 'segmenta status'");
  }

  private static String text(Cursor at, String key) {
    return at.get(key).text().orElse("");
  }

  private static long count(Cursor chip, String counter) {
    return chip.get("counters").get(counter).decimal().map(BigDecimal::longValue).orElse(0L);
  }
}
