package io.segmenta.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves each client on a thread of its own. A request is a count and that many texts, the first
 * being its kind. A reply is an exit code, the output and the errors. A text is its length and its
 * UTF-8. The launcher's {@code ControlConnection} is the other end.
 */
final class ControlServer implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(ControlServer.class);
  private static final long STOP_TIMEOUT_MILLIS = 1000;
  private static final long RETRY_MILLIS = 1000;

  private final PrivateSocket socket;
  private final Supplier<Conversation> conversations;
  private final ExecutorService threads =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          0,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          ControlServer::daemon);

  private ControlServer(PrivateSocket socket, Supplier<Conversation> conversations) {
    this.socket = socket;
    this.conversations = conversations;
  }

  static ControlServer start(Path file, Supplier<Conversation> conversations) throws IOException {
    ControlServer server = new ControlServer(PrivateSocket.listen(file), conversations);
    server.threads.execute(server::acceptClients);
    return server;
  }

  @Override
  public void close() throws IOException {
    try (socket) {
      // The interrupt closes each client's channel.
      threads.shutdownNow();
      threads.awaitTermination(STOP_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void acceptClients() {
    while (!threads.isShutdown()) {
      try {
        admit(socket.accept());
      } catch (IOException e) {
        // This is temporary, as when file descriptors run out. An interrupt ends the pause at once.
        LOG.debug("No client was accepted: {}", Words.cause(e));
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS));
      }
    }
  }

  private void admit(SocketChannel client) throws IOException {
    try {
      threads.execute(() -> serve(client));
    } catch (RejectedExecutionException closing) {
      client.close();
    }
  }

  private void serve(SocketChannel client) {
    try (client;
        Conversation conversation = conversations.get()) {
      var in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(client)));
      var out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(client)));
      while (true) {
        List<String> request;
        try {
          request = readRequest(in);
        } catch (RefusedException e) {
          write(Reply.failed(Words.cause(e)), out);
          return;
        }
        write(answer(conversation, request), out);
      }
    } catch (IOException e) {
      LOG.debug("A client has left: {}", Words.cause(e));
    }
  }

  private static Reply answer(Conversation conversation, List<String> request) {
    try {
      return conversation.answer(request.get(0), request.subList(1, request.size()));
    } catch (RuntimeException e) {
      return Reply.failed(Words.cause(e));
    }
  }

  private static List<String> readRequest(DataInputStream in) throws IOException {
    List<String> texts = new ArrayList<>();
    int bytesLeft = Limits.PAYLOAD_BYTES;
    int count = in.readInt();
    do {
      int length = in.readInt();
      bytesLeft -= Integer.BYTES;
      if (length < 0 || length > bytesLeft) {
        throw new RefusedException("the command is longer than the limit of 256 KiB");
      }
      bytesLeft -= length;
      byte[] text = new byte[length];
      in.readFully(text);
      texts.add(new String(text, UTF_8));
    } while (texts.size() < count);
    return texts;
  }

  private static void write(Reply reply, DataOutputStream out) throws IOException {
    out.writeInt(reply.exitCode());
    for (String text : List.of(reply.output(), reply.errors())) {
      byte[] bytes = text.getBytes(UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
    out.flush();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "segmenta-control");
    thread.setDaemon(true);
    return thread;
  }
}
