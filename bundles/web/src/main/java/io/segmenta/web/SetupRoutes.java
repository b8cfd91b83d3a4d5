package io.segmenta.web;

import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.web.setup.ConfigurationEditor;
import io.segmenta.web.setup.ConflictException;
import io.segmenta.web.setup.KeysJson;
import io.segmenta.web.setup.TopicBrowsers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The routes under {@code /api/setup/}, which exist only with {@code web.edit}. */
final class SetupRoutes implements AutoCloseable {
  // A whole file before and after a change, and the escapes that JSON adds to it.
  static final int BODY_BYTES = 4 * Limits.FILE_BYTES;

  private final PageServices services;
  private final ConfigurationEditor editor;
  private final TopicBrowsers browsers;
  private final Hardware hardware;
  private final Map<String, Supplier<Object>> readable;

  @SuppressWarnings("FutureReturnValueIgnored") // Closing the browsers leaves nothing to watch.
  SetupRoutes(PageServices services, Path home, ScheduledExecutorService timer) {
    this.services = services;
    editor = new ConfigurationEditor(home, services::editableFiles, services::parts);
    browsers =
        new TopicBrowsers(
            services::connection,
            task -> timer.schedule(task, 1, TimeUnit.SECONDS),
            System::nanoTime);
    hardware = new Hardware(services);
    readable =
        Map.of("configuration", editor::read, "keys", KeysJson::all, "hardware", hardware::json);
  }

  void serve(Exchange exchange, String action) throws IOException {
    try {
      Supplier<Object> page = readable.get(action);
      exchange.require(page == null ? "POST" : "GET");
      exchange.json(200, page == null ? post(exchange, action) : page.get());
    } catch (ConflictException e) {
      throw new HttpError(409, String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() {
    browsers.close();
  }

  private Object post(Exchange exchange, String action) throws IOException {
    Cursor body =
        Cursor.root(
            Json.parse(
                TextFiles.utf8(exchange.body(BODY_BYTES))
                    .orElseThrow(() -> new RefusedException("the body is not UTF-8 text"))));
    return switch (action) {
      case "change", "yaml", "broker", "undo", "redo" -> save(action, body);
      case "yaml/check" -> {
        editor.yaml("", required(body, "text"), false);
        yield Map.of();
      }
      case "probe" -> hardware.probe(required(body, "bus"));
      case "warnings" -> FormWarnings.of(services.checker(), body);
      case "preview" -> Previews.of(services, editor, body);
      case "browse" ->
          browsers.look(
              required(body, "page"),
              body.get("search").text().orElse("").strip(),
              body.get("topic").text().orElse(""));
      case "browse/close" -> {
        browsers.close(required(body, "page"));
        yield Map.of();
      }
      default -> throw exchange.notFound();
    };
  }

  private Object save(String action, Cursor body) {
    Supplier<String> revision = () -> required(body, "revision");
    switch (action) {
      case "change" -> editor.change(body, () -> services.connection().baseTopic());
      case "redo" -> editor.redo(revision.get());
      case "yaml" -> editor.yaml(revision.get(), required(body, "text"), true);
      case "broker" -> {
        boolean untried = body.get("untried").text().filter("true"::equals).isPresent();
        editor.broker(
            revision.get(), body.get("login"), untried ? settings -> {} : this::tryBroker);
      }
      default -> editor.undo(revision.get());
    }
    return editor.read();
  }

  private void tryBroker(Map<String, String> settings) {
    try {
      services.clients().connect(settings).close();
    } catch (IOException e) {
      throw new HttpError(502, "cannot connect to the broker: " + Words.cause(e));
    }
  }

  static String required(Cursor body, String key) {
    return body.get(key)
        .text()
        .orElseThrow(() -> new RefusedException("the request lacks " + Words.quote(key)));
  }
}
