package io.segmenta.web;

import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.DigitKind;
import io.segmenta.api.layout.Panel;
import io.segmenta.support.json.Json;
import io.segmenta.support.protocol.Scalars;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.web.wizard.Answer;
import io.segmenta.web.wizard.DigitRow;
import io.segmenta.web.wizard.Part;
import io.segmenta.web.wizard.Renaming;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The requests of the wizard's page. All except pause and save answer with the next step to show.
 */
final class WizardRoutes {
  private static final int MAX_ROWS = 8;
  private static final int MAX_DIGITS = 32;

  private final PageServices services;
  private final WizardSessions wizards;
  private final PanelFolder folder;
  private final PanelCheck check;

  WizardRoutes(
      PageServices services, WizardSessions wizards, PanelFolder folder, PanelCheck check) {
    this.services = services;
    this.wizards = wizards;
    this.folder = folder;
    this.check = check;
  }

  /** Serves a request about the chip at a position, from 0. */
  void serve(Exchange exchange, Display display, int chip, String action) throws IOException {
    WizardSession session = wizards.of(display, chip);
    switch (action) {
      case "show" -> {}
      case "start" -> session.start(rows(body(exchange)));
      case "import" ->
          session.adopt(
              services.panels().importTable(exchange.body(Limits.FILE_BYTES), exchange.query()));
      case "answer" -> {
        Cursor body = body(exchange);
        session.answer(number(body.get("turn")), rows -> answer(body, rows));
      }
      case "retract" -> {
        Cursor body = body(exchange);
        session.answer(
            number(body.get("turn")), rows -> new Answer.Retract(pins(body.get("pins"))));
      }
      case "rename" -> session.rename(renaming(body(exchange)));
      case "undo" -> session.undo(number(body(exchange).get("turn")));
      case "pattern" -> session.choosePattern(number(body(exchange).get("pattern")));
      case "reset" -> session.reset();
      case "pause" -> {
        session.pause();
        exchange.json(200, Map.of());
        return;
      }
      case "save" -> {
        exchange.json(200, save(session, body(exchange)));
        return;
      }
      default -> throw exchange.notFound();
    }
    exchange.json(200, session.show(services, check));
  }

  private Map<String, Object> save(WizardSession session, Cursor body) {
    Panel panel = session.panel().orElseThrow(() -> new RefusedException("no panel is ready"));
    String name = body.get("name").text().orElse("");
    boolean replace = body.get("replace").text().map(Scalars::onOff).orElse(false);
    String text = check.fileFor(session.position(), panel);
    // One fault would keep every later edit of the configuration from applying.
    List<PanelCheck.Conflict> conflicts = check.savedAs(name, text);
    if (!conflicts.isEmpty()) {
      Finding first = conflicts.get(0).finding();
      throw new RefusedException(
          "not saved, since the configuration of %s would reject it: %s"
              .formatted(Words.quote(first.display()), first.cause()));
    }
    List<String> others = check.othersUsing(name, session.position());
    if (!replace && !others.isEmpty()) {
      throw new HttpError(
          409, "saving it as %s would also change %s".formatted(name, String.join(", ", others)));
    }
    if (!replace && services.panels().shipped(name).isPresent()) {
      throw new HttpError(
          409, "a shipped panel is called " + name + ", and saving under that name would hide it");
    }
    Path file = folder.save(name, text, replace);
    session.reset();
    session.pause();
    return Json.object("file", "etc/panels/" + file.getFileName());
  }

  private static List<DigitRow> rows(Cursor body) {
    Map<String, DigitRow> rows = new LinkedHashMap<>();
    for (Cursor item : body.get("rows").items()) {
      String name = Part.name(item.get("name").text().orElse(""));
      int digits = item.get("digits").required().integer(1, MAX_DIGITS).orElse(1);
      DigitKind kind =
          switch (item.get("segments").required().word("7", "14", "16").orElse("7")) {
            case "14" -> DigitKind.FOURTEEN;
            case "16" -> DigitKind.SIXTEEN;
            default -> DigitKind.SEVEN;
          };
      if (rows.put(name.toLowerCase(Locale.ROOT), new DigitRow(name, digits, kind)) != null) {
        item.fault("two rows are called " + Words.quote(name));
      }
    }
    if (rows.isEmpty() || rows.size() > MAX_ROWS) {
      body.fault("a glass has 1 to " + MAX_ROWS + " rows of digits");
    }
    refuseIfFaulty(body);
    return List.copyOf(rows.values());
  }

  private static Answer answer(Cursor body, List<DigitRow> rows) {
    Set<Part> parts = new LinkedHashSet<>();
    for (Cursor id : body.get("parts").items()) {
      parts.add(Part.parse(id.text().orElse(""), rows));
    }
    if (parts.size() > Part.MAX_LEVELS) {
      throw new RefusedException("one pin cannot light so many parts");
    }
    if (!parts.isEmpty()) {
      return new Answer.Parts(parts);
    }
    boolean yes = body.get("yes").required().parsed(Scalars::onOff).orElse(false);
    refuseIfFaulty(body);
    return yes ? new Answer.Yes() : new Answer.No();
  }

  private static Frame pins(Cursor at) {
    List<Pin> pins = new ArrayList<>();
    for (Cursor item : at.items()) {
      List<Integer> lines =
          item.items().stream().flatMap(line -> line.integer(0, Pin.MAX).stream()).toList();
      if (lines.size() == 2) {
        pins.add(new Pin(lines.get(0), lines.get(1)));
      } else {
        item.fault("a pin is [SEG, COM]");
      }
    }
    refuseIfFaulty(at);
    return Frame.of(pins);
  }

  private static Renaming renaming(Cursor body) {
    Renaming renaming =
        new Renaming(
            body.get("section").required().word("fields", "icons", "bars").orElse(""),
            body.get("from").required().name().orElse(""),
            body.get("to").required().name().orElse(""));
    refuseIfFaulty(body);
    return renaming;
  }

  private static int number(Cursor at) {
    int number = at.required().integer(0, Integer.MAX_VALUE).orElse(0);
    refuseIfFaulty(at);
    return number;
  }

  private static Cursor body(Exchange exchange) throws IOException {
    return Cursor.root(Json.parse(exchange.text()));
  }

  private static void refuseIfFaulty(Cursor cursor) {
    if (!cursor.faults().isEmpty()) {
      throw new RefusedException(cursor.faults().get(0).cause());
    }
  }
}
