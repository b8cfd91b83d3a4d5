package io.segmenta.mqtt.client;

import static java.util.Objects.requireNonNull;

import io.segmenta.support.protocol.BrokerUrl;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpTimeoutException;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The JDK's WebSocket, as a stream of its frames' content. */
@SuppressWarnings("FutureReturnValueIgnored") // A failure also reaches onError.
final class WebSocketWire implements Wire, WebSocket.Listener {
  /** The JDK hands over at most 16 KiB at a time, so this holds a payload of the largest size. */
  private static final int PIECES_AHEAD = 16;

  private final BrokerUrl url;
  private final WebSockets webSockets;
  private final BlockingQueue<ByteBuffer> pieces = new LinkedBlockingQueue<>();
  private final Object sending = new Object();
  private ByteBuffer piece = ByteBuffer.allocate(0);
  private volatile @Nullable WebSocket socket;
  private volatile @Nullable CompletableFuture<?> awaited;
  private volatile @Nullable IOException end;
  private volatile boolean inMessage;

  WebSocketWire(BrokerUrl url, WebSockets webSockets) {
    this.url = url;
    this.webSockets = webSockets;
  }

  @Override
  public void open() throws IOException {
    try {
      await(webSockets.newBuilder().buildAsync(uri(), this));
    } catch (WebSocketHandshakeException e) {
      int status = e.getResponse().statusCode();
      throw new IOException("it offers no WebSocket there, and answers with status " + status, e);
    } catch (SSLException e) {
      throw new IOException(Tls.explain(e, url), e);
    } catch (HttpTimeoutException e) {
      throw new IOException("it does not answer", e);
    } catch (ConnectException e) {
      throw new IOException("the connection was refused, or its host cannot be reached", e);
    }
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    while (!piece.hasRemaining()) {
      piece = nextPiece();
    }
    int count = Math.min(length, piece.remaining());
    piece.get(buffer, offset, count);
    return count;
  }

  @Override
  public boolean hasMore() {
    return piece.hasRemaining() || !pieces.isEmpty();
  }

  @Override
  public void send(byte[] packets) throws IOException {
    synchronized (sending) {
      await(requireNonNull(socket).sendBinary(ByteBuffer.wrap(packets), true));
    }
  }

  @Override
  public void close() {
    end(new EOFException());
  }

  @Override
  public void onOpen(WebSocket opened) {
    socket = opened;
    if (end == null) {
      opened.request(PIECES_AHEAD);
    } else {
      opened.abort();
    }
  }

  @Override
  public @Nullable CompletionStage<?> onBinary(WebSocket from, ByteBuffer data, boolean last) {
    inMessage = !last;
    pieces.add(ByteBuffer.allocate(data.remaining()).put(data).flip());
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence data, boolean last) {
    end(new IOException("it sent a WebSocket frame that MQTT does not allow"));
    return null;
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
    return from.sendClose(WebSocket.NORMAL_CLOSURE, "")
        .orTimeout(CONNECT_MILLIS, TimeUnit.MILLISECONDS)
        .whenComplete((sent, failure) -> close());
  }

  @Override
  public void onError(WebSocket from, Throwable failure) {
    end(new IOException(FailureCauses.of(failure), failure));
  }

  private ByteBuffer nextPiece() throws IOException {
    WebSocket open = requireNonNull(socket);
    IOException ended = end;
    if (pieces.isEmpty()) {
      if (ended != null) {
        throw ended;
      }
      // Mosquitto sends a large frame in pieces, and sleeps 100 ms after each unless a client
      // sends something. An unsolicited pong, which needs no answer, keeps it awake.
      if (inMessage) {
        open.sendPong(ByteBuffer.allocate(0));
      }
    }
    try {
      ByteBuffer next = pieces.take();
      open.request(1);
      return next;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private void end(IOException cause) {
    if (end == null) {
      end = cause;
    }
    pieces.add(ByteBuffer.allocate(0));
    WebSocket open = socket;
    if (open != null) {
      open.abort();
    }
    CompletableFuture<?> waiting = awaited;
    if (waiting != null) {
      waiting.completeExceptionally(cause);
    }
  }

  private void await(CompletableFuture<?> step) throws IOException {
    CompletableFuture<?> waiting = step.copy();
    awaited = waiting;
    IOException ended = end;
    if (ended != null) {
      throw ended;
    }
    try {
      waiting.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause
          ? cause
          : new IOException(FailureCauses.of(e), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private URI uri() throws IOException {
    // Looked up here, since the JDK's client does not say that a name is unknown.
    InetAddress address = InetAddress.getByName(url.host());
    // It also refuses an underscore, which containers' names often have.
    String host = url.host().contains("_") ? address.getHostAddress() : url.host();
    try {
      URI server = new URI(url.isTls() ? "wss" : "ws", null, host, url.port(), null, null, null);
      return new URI(server + url.resource());
    } catch (URISyntaxException e) {
      // Its message would show the query, which may be secret.
      throw new IOException("'url' holds a character that must be written with %");
    }
  }
}
