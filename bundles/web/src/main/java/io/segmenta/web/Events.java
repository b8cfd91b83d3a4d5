package io.segmenta.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.internal.display.DisplayChip;
import io.segmenta.support.json.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * Pushes changes as server-sent events. Each stream has a thread that polls the current state and
 * sends what has changed, so nothing queues and a slow reader delays no other.
 */
final class Events {
  /** Each open stream holds a thread. */
  static final int MAX_STREAMS = 16;

  /** A stream carries at most twenty pictures a second of each display. */
  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

  private static final int POLLS_PER_STATUS = 4;
  // Ages and counters change with no signal, and only a write shows that a reader has left.
  private static final Duration HEARTBEAT = Duration.ofSeconds(1);

  private final PageServices services;
  private final Changes changes;
  private final boolean edit;
  private final Semaphore streams = new Semaphore(MAX_STREAMS);

  Events(PageServices services, Changes changes, boolean edit) {
    this.edit = edit;
    this.services = services;
    this.changes = changes;
  }

  void stream(Exchange exchange) throws IOException {
    if (!streams.tryAcquire()) {
      throw new HttpError(503, "the limit of " + MAX_STREAMS + " open event streams is reached");
    }
    try {
      OutputStream out = exchange.stream("text/event-stream; charset=utf-8");
      if (exchange.method().equals("GET")) {
        new Reader(out).follow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      streams.release();
    }
  }

  /** One open stream, and what was last sent on it. */
  private final class Reader {
    private final OutputStream out;
    private final Map<List<String>, Object> sent = new HashMap<>();

    Reader(OutputStream out) {
      this.out = out;
    }

    void follow() throws IOException, InterruptedException {
      long seen = -1;
      while (!changes.hasEnded()) {
        seen = changes.awaitMoreThan(seen, HEARTBEAT);
        // The status goes first, since the page drops the picture of a display that it does not
        // know.
        List<Display> displays = services.gateway().displays();
        sendStatus(displays);
        for (int poll = 0; poll < POLLS_PER_STATUS; poll++) {
          for (Display display : displays) {
            GlassPicture picture = GlassPicture.of(display, services.simulator());
            sendIfChanged("picture", display.id(), picture, picture::json);
          }
          out.flush();
          Thread.sleep(POLL_INTERVAL.toMillis());
        }
      }
    }

    private void sendStatus(List<Display> displays) throws IOException {
      List<String> ids = displays.stream().map(Display::id).toList();
      Set<String> present = Set.copyOf(ids);
      sent.keySet().removeIf(key -> !key.get(1).isEmpty() && !present.contains(key.get(1)));
      Map<String, Object> gateway = PageStatus.of(services, ids, edit);
      sendIfChanged("gateway", "", gateway, () -> gateway);
      for (Display display : displays) {
        List<Description> chips =
            DisplayChip.of(display).stream().map(DisplayChip::description).toList();
        sendIfChanged(
            "glass",
            display.id(),
            List.of(display.description(), chips, display.keys()),
            () -> GlassJson.of(display));
        Map<String, Object> status = PageStatus.of(display);
        sendIfChanged("status", display.id(), status, () -> status);
      }
      send("alive", Map.of());
    }

    private void sendIfChanged(String event, String id, Object value, Supplier<Object> json)
        throws IOException {
      if (!value.equals(sent.put(List.of(event, id), value))) {
        send(event, json.get());
      }
    }

    private void send(String event, Object json) throws IOException {
      out.write(("event: " + event + "\ndata: " + Json.write(json) + "\n\n").getBytes(UTF_8));
    }
  }
}
