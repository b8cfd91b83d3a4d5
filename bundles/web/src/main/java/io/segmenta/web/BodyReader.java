package io.segmenta.web;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/** Collects one request's body as it comes, so that a slow client holds no thread. */
final class BodyReader implements ReadListener, AsyncListener {
  /** How many bytes the unfinished bodies of all requests may take up together. */
  static final int MAX_BUFFERED_BYTES = 16 << 20;

  private static final Duration TIMEOUT = Duration.ofSeconds(60);
  private static final int CHUNK = 4096;

  private final AsyncContext async;
  private final ServletInputStream in;
  private final int limit;
  private final Semaphore bufferSpace;
  private final Consumer<byte[]> onBody;
  private final Consumer<HttpError> onRefusal;
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private boolean ended;

  private BodyReader(
      HttpServletRequest request,
      int limit,
      Semaphore bufferSpace,
      Consumer<byte[]> onBody,
      Consumer<HttpError> onRefusal)
      throws IOException {
    in = request.getInputStream();
    async = request.startAsync();
    this.limit = limit;
    this.bufferSpace = bufferSpace;
    this.onBody = onBody;
    this.onRefusal = onRefusal;
  }

  /**
   * Begins to read, and calls one of the consumers later, which must answer the request.
   *
   * @param onBody takes the body, or its start if that is already over the limit
   */
  static void start(
      HttpServletRequest request,
      int limit,
      Semaphore bufferSpace,
      Consumer<byte[]> onBody,
      Consumer<HttpError> onRefusal)
      throws IOException {
    BodyReader reader = new BodyReader(request, limit, bufferSpace, onBody, onRefusal);
    reader.async.setTimeout(TIMEOUT.toMillis());
    reader.async.addListener(reader);
    reader.in.setReadListener(reader);
  }

  @Override
  public synchronized void onDataAvailable() throws IOException {
    byte[] chunk = new byte[CHUNK];
    while (!ended && in.isReady()) {
      int count = in.read(chunk);
      if (count < 0) {
        return;
      }
      if (!bufferSpace.tryAcquire(count)) {
        refuse(new HttpError(503, "too many large requests are under way"));
        return;
      }
      body.write(chunk, 0, count);
      if (body.size() > limit) {
        onAllDataRead();
      }
    }
  }

  @Override
  public void onAllDataRead() {
    end(() -> onBody.accept(body.toByteArray()));
  }

  @Override
  public void onError(Throwable failure) {
    refuse(new HttpError(408, "the request's body was cut short"));
  }

  @Override
  public void onError(AsyncEvent event) {
    onError(event.getThrowable());
  }

  @Override
  public void onTimeout(AsyncEvent event) {
    refuse(new HttpError(408, "the request's body did not arrive within a minute"));
  }

  @Override
  public void onComplete(AsyncEvent event) {}

  @Override
  public void onStartAsync(AsyncEvent event) {}

  private void refuse(HttpError error) {
    end(() -> onRefusal.accept(error));
  }

  private synchronized void end(Runnable answer) {
    if (!ended) {
      ended = true;
      try {
        answer.run();
      } finally {
        bufferSpace.release(body.size());
        async.complete();
      }
    }
  }
}
