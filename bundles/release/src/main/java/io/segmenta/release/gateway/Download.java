package io.segmenta.release.gateway;

import io.segmenta.api.mqtt.Messaging;
import io.segmenta.api.mqtt.Subscriber;
import io.segmenta.api.mqtt.Subscription;
import io.segmenta.release.format.GroupTopics;
import io.segmenta.release.gateway.DownloadFolder.Piece;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/**
 * Fetches pieces by subscribing to their retained topics, a few at a time. Only bytes with the
 * signed hash get past the connection's thread, so nobody else can fill the memory or the disk.
 */
final class Download {
  /** Two keep the link busy, and leave room on it for the displays' values. */
  private static final int WINDOW = 2;

  /** Is called on the worker. */
  interface Listener {
    void stored();

    void failed(IOException cause);
  }

  private final Messaging connection;
  private final GroupTopics topics;
  private final DownloadFolder folder;
  private final Executor worker;
  private final Listener listener;

  /** Pieces with the same hash share one request. */
  private final Deque<List<Piece>> waiting = new ArrayDeque<>();

  private final Map<Request, Subscription> requests = new LinkedHashMap<>();
  private int missing;

  Download(
      Messaging connection,
      GroupTopics topics,
      DownloadFolder folder,
      Executor worker,
      Listener listener) {
    this.connection = connection;
    this.topics = topics;
    this.folder = folder;
    this.worker = worker;
    this.listener = listener;
  }

  void start(List<Piece> pieces) {
    waiting.addAll(
        pieces.stream()
            .collect(Collectors.groupingBy(Piece::hash, LinkedHashMap::new, Collectors.toList()))
            .values());
    missing = waiting.size();
    requestMore();
  }

  private void requestMore() {
    while (requests.size() < WINDOW && !waiting.isEmpty()) {
      Request request = new Request(waiting.remove());
      requests.put(request, connection.subscribe(topics.piece(request.piece.hash()), request));
    }
  }

  int missing() {
    return missing;
  }

  /** Says why the next piece is not here. */
  String whyWaiting() {
    return requests.keySet().stream().findFirst().map(Request::describe).orElse("");
  }

  void close() {
    requests.values().forEach(Subscription::close);
    requests.clear();
    waiting.clear();
  }

  private void store(Request request, byte[] bytes) {
    Subscription subscription = requests.remove(request);
    if (subscription == null) {
      return;
    }
    subscription.close();
    try {
      for (Piece place : request.places) {
        folder.write(place, bytes);
      }
    } catch (IOException e) {
      listener.failed(e);
      return;
    }
    missing--;
    requestMore();
    listener.stored();
  }

  private final class Request implements Subscriber {
    private final List<Piece> places;
    private final Piece piece;
    private final AtomicBoolean taken = new AtomicBoolean();
    private volatile String trouble = "has not come";

    Request(List<Piece> places) {
      this.places = places;
      piece = places.get(0);
    }

    @Override
    public void received(String topic, byte[] payload, boolean stored) {
      if (!piece.matches(payload)) {
        trouble = payload.length == 0 ? "has left the broker" : "was changed after signing";
      } else if (!taken.getAndSet(true)) {
        worker.execute(() -> store(this, payload));
      }
    }

    @Override
    public void refused(String cause) {
      trouble = "cannot be read: " + cause;
    }

    String describe() {
      return "piece %d of %s %s"
          .formatted(piece.index() + 1, Words.quote(piece.file().name()), trouble);
    }
  }
}
