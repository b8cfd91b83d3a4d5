package io.segmenta.shell;

import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.inspection.Inspector;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Answers one {@code segmenta doctor}, and undoes its pictures and its trace when it leaves. */
final class DoctorRequests implements AutoCloseable {
  /** About a minute of polled keys. Later lines are dropped until these have been fetched. */
  private static final int TRACE_LINES = 10_000;

  /** Longer than it takes the core to notice a bus that hangs. */
  private static final Duration REFRESH_TIMEOUT = Duration.ofSeconds(5);

  private static final Duration POLL = Duration.ofMillis(20);

  private final GatewayServices services;
  private final Inspector inspector;
  private final BlockingQueue<String> trace = new LinkedBlockingQueue<>(TRACE_LINES);
  private final Consumer<String> listener = trace::offer;
  private final Set<String> showingPictures = new HashSet<>();

  DoctorRequests(GatewayServices services) {
    this.services = services;
    inspector =
        services
            .find(Inspector.class)
            .orElseThrow(() -> new RefusedException("its core is not running, or is too old"));
    inspector.addTraceListener(listener);
  }

  Reply answer(List<String> words) {
    switch (words.get(0)) {
      case "refresh" -> refresh();
      case "show" -> show(words.get(1), Integer.parseInt(words.get(2)), words.get(3));
      case "end" -> inspector.endPicture(words.get(1));
      case "trace" -> {
        List<String> lines = new ArrayList<>();
        trace.drainTo(lines);
        return Reply.of(String.join("\n", lines));
      }
      case "is-high" -> {
        return isHigh(words.get(1), words.get(2));
      }
      default -> throw new RefusedException("it does not know " + Words.quote(words.get(0)));
    }
    return Reply.of("");
  }

  @Override
  public void close() {
    inspector.removeTraceListener(listener);
    showingPictures.forEach(inspector::endPicture);
  }

  private void refresh() {
    inspector.refresh();
    long end = System.nanoTime() + REFRESH_TIMEOUT.toNanos();
    while (!services.gateway().isIdle() && System.nanoTime() - end < 0) {
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  private void show(String display, int chip, String picture) {
    showingPictures.add(display);
    inspector.showPicture(display, chip, services.gateway().commandGrammar().update("", picture));
  }

  private Reply isHigh(String display, String button) {
    try {
      return Reply.of(String.valueOf(inspector.isHigh(display, button)));
    } catch (IOException e) {
      return Reply.failed(Words.cause(e));
    }
  }
}
