package io.segmenta.deploy.store;

import io.segmenta.api.input.RefusedException;
import io.segmenta.deploy.ledger.Change;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.deploy.ledger.Failure;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.deploy.ledger.Release;
import io.segmenta.deploy.ledger.State;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The format of {@code data/ledger.json}. */
final class LedgerJson {
  private static final int VERSION = 2;

  private LedgerJson() {}

  static String write(Ledger ledger) {
    List<Map<String, Object>> changes = ledger.all().stream().map(LedgerJson::write).toList();
    return Json.write(
        Json.object("version", VERSION, "highest", ledger.highest(), "changes", changes));
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws RefusedException if it is damaged
   */
  static Ledger parse(String text) {
    Cursor root = Cursor.root(Json.parse(text));
    root.get("version").required().integer(VERSION, VERSION);
    Ledger ledger = new Ledger(Map.of(), highest(root));
    for (Cursor change : root.get("changes").required().items()) {
      ledger = ledger.withOlder(entry(change));
    }
    root.throwIfFaulty();
    return ledger;
  }

  static Map<String, Long> highest(Cursor root) {
    Map<String, Long> highest = new TreeMap<>();
    for (Cursor key : root.get("highest").required().entries()) {
      key.decimal().ifPresent(serial -> highest.put(key.key(), serial.longValue()));
    }
    return highest;
  }

  static Optional<Release> release(Cursor at) {
    String ticket = at.get("ticket").text().orElse("");
    return at.get("folder").text().flatMap(name -> Release.ofFolder(name, ticket));
  }

  static int count(Cursor at) {
    return at.integer(0, Short.MAX_VALUE).orElse(0);
  }

  static boolean isTrue(Cursor at) {
    return at.text().equals(Optional.of("true"));
  }

  private static Map<String, Object> write(Entry entry) {
    Change change = entry.change();
    Map<String, Object> json = Json.object("place", change.place(), "state", entry.state().name());
    change
        .release()
        .ifPresent(it -> json.putAll(Json.object("folder", it.folder(), "ticket", it.ticket())));
    entry
        .failure()
        .ifPresent(
            it -> json.putAll(Json.object("failure", it.kind().name(), "cause", it.cause())));
    json.putAll(
        Json.object(
            "attempts", entry.attempts(), "deaths", entry.deaths(), "young", entry.young()));
    json.put("contents", entry.needsFiles() ? change.contents() : List.of());
    return json;
  }

  private static Entry entry(Cursor at) {
    List<String> contents =
        at.get("contents").items().stream().flatMap(it -> it.text().stream()).toList();
    State state = at.get("state").required().choice(State.class).orElse(State.NEW);
    String cause = at.get("cause").text().orElse("");
    if (at.get("failure").exists() == (state.mayRun() || state.isProvisional())) {
      at.fault("its state does not fit its failure");
    }
    return new Entry(
        new Change(at.get("place").required().text().orElse(""), contents, release(at)),
        state,
        at.get("failure").text().map(kind -> new Failure(Failure.Kind.valueOf(kind), cause)),
        count(at.get("attempts")),
        count(at.get("deaths")),
        isTrue(at.get("young")),
        0);
  }
}
