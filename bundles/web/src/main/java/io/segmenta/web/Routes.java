package io.segmenta.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.KeyPress;
import io.segmenta.api.gateway.CommandGrammar;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.display.Automations;
import io.segmenta.support.health.GatewayHealth;
import io.segmenta.support.health.HealthJson;
import io.segmenta.support.json.Json;
import io.segmenta.support.status.StateJson;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Maps each path to its handler. */
final class Routes {
  private static final Pattern DISPLAY = Pattern.compile("/api/displays/([^/]+)(?:/(.*))?");
  private static final Pattern COMMAND = Pattern.compile("(?:(.+)/)?set|notify|dismiss|key/(.+)");
  private static final Pattern WIZARD = Pattern.compile("wizard/(?:([0-9]{1,2})/)?(.*)");
  private static final String SETUP = "/api/setup/";

  private final PageServices services;
  private final Events events;
  private final WizardRoutes wizard;
  private final Optional<SetupRoutes> setup;

  Routes(PageServices services, Events events, WizardRoutes wizard, Optional<SetupRoutes> setup) {
    this.services = services;
    this.events = events;
    this.wizard = wizard;
    this.setup = setup;
  }

  /** Returns the size of the largest body that an address takes. */
  static int bodyLimit(String path) {
    if (path.startsWith(SETUP)) {
      return SetupRoutes.BODY_BYTES;
    }
    return path.endsWith("/wizard/import") ? Limits.FILE_BYTES : Limits.PAYLOAD_BYTES;
  }

  void serve(Exchange exchange) throws IOException {
    Matcher display = DISPLAY.matcher(exchange.path());
    if (display.matches()) {
      String rest = Objects.requireNonNullElse(display.group(2), "");
      serve(exchange, services.display(display.group(1)), rest);
      return;
    }
    if (exchange.path().startsWith(SETUP)) {
      setup
          .orElseThrow(() -> new HttpError(403, "editing is off; 'segmenta setup' turns it on"))
          .serve(exchange, exchange.path().substring(SETUP.length()));
      return;
    }
    exchange.require("GET");
    switch (exchange.path()) {
      case "/api/status" -> exchange.json(200, services.status());
      case "/api/events" -> events.stream(exchange);
      case "/health" -> {
        GatewayHealth health = services.health();
        List<String> outages = Monitoring.outages(health);
        exchange.json(
            outages.isEmpty() ? 200 : 503,
            Json.object(
                "status",
                outages.isEmpty() ? "ok" : "degraded",
                "problems",
                outages,
                "details",
                HealthJson.details(health)));
      }
      case "/metrics" ->
          exchange.send(
              200,
              "text/plain; version=0.0.4; charset=utf-8",
              Monitoring.metrics(services).getBytes(UTF_8));
      default -> Assets.serve(exchange);
    }
  }

  private void serve(Exchange exchange, Display display, String rest) throws IOException {
    Matcher command = COMMAND.matcher(rest);
    Matcher step = WIZARD.matcher(rest);
    if (command.matches()) {
      exchange.require("POST");
      command(exchange, display, command);
    } else if (step.matches()) {
      exchange.require("POST");
      int chip = step.group(1) == null ? 0 : Integer.parseInt(step.group(1));
      wizard.serve(exchange, display, chip, step.group(2));
    } else {
      Object json =
          switch (rest) {
            case "" -> PageStatus.of(display);
            case "state" -> StateJson.of(display);
            case "glass" -> GlassJson.of(display);
            case "picture" -> GlassPicture.of(display, services.simulator()).json();
            default -> throw exchange.notFound();
          };
      exchange.require("GET");
      exchange.json(200, json);
    }
  }

  private void command(Exchange exchange, Display display, Matcher command) throws IOException {
    CommandGrammar grammar = services.gateway().commandGrammar();
    String name = Objects.requireNonNullElse(command.group(1), "");
    try {
      if (command.group().equals("notify")) {
        Automations.of(display, grammar).post(exchange.text());
      } else if (command.group().equals("dismiss")) {
        display.dismiss();
      } else if (command.group(2) != null) {
        display.press(command.group(2), press(exchange.text().strip()));
      } else if (name.startsWith(Automations.PAGES)) {
        Automations.of(display, grammar)
            .setPage(name.substring(Automations.PAGES.length()), exchange.text());
      } else {
        display.apply(grammar.update(name, exchange.text()));
      }
    } catch (RefusedException | HttpError e) {
      services.problems().report(Problem.of(display.id(), "over HTTP: " + e.getMessage()));
      throw e;
    }
    exchange.json(200, StateJson.of(display));
  }

  private static KeyPress press(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "", "press" -> KeyPress.PRESS;
      case "hold" -> KeyPress.HOLD;
      default -> throw new RefusedException("expected press or hold, not " + Words.quote(word));
    };
  }
}
