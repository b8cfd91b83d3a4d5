package io.segmenta.mqtt.client;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.internal.NetworkModule;
import org.eclipse.paho.mqttv5.client.spi.NetworkModuleFactory;

/**
 * All that lies between Paho and the bridge's reader: a transport, plugged in through Paho's
 * service interface, that carries whole packets each way.
 */
public final class PahoTransport implements NetworkModule {
  static final String ADDRESS = "segmenta://broker";

  private static final byte[] END = {};

  private final BlockingQueue<byte[]> answers = new LinkedBlockingQueue<>();
  private final Sender sender;
  private final Runnable stopped;

  /** Takes whole packets. */
  interface Sender {
    void send(byte[] packet) throws IOException;
  }

  /** Paho hands its options to the factory, so they carry the transport. */
  final class Options extends MqttConnectionOptions {
    PahoTransport transport() {
      return PahoTransport.this;
    }
  }

  /** Paho finds this by {@code META-INF/services}. */
  public static final class Factory implements NetworkModuleFactory {
    @Override
    public Set<String> getSupportedUriSchemes() {
      return Set.of("segmenta");
    }

    @Override
    public void validateURI(URI address) {}

    @Override
    public NetworkModule createNetworkModule(
        URI address, MqttConnectionOptions options, String clientId) {
      return ((Options) options).transport();
    }
  }

  PahoTransport(Sender sender, Runnable stopped) {
    this.sender = sender;
    this.stopped = stopped;
  }

  void give(Packet answer) {
    answers.add(answer.bytes());
  }

  /** Lets Paho read the end of the stream. */
  void end() {
    answers.add(END);
  }

  @Override
  public InputStream getInputStream() {
    return new InputStream() {
      private InputStream answer = nullInputStream();

      @Override
      public int read() throws IOException {
        return current().read();
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        return current().read(buffer, offset, length);
      }

      private InputStream current() throws IOException {
        try {
          if (answer.available() == 0) {
            answer = new ByteArrayInputStream(answers.take());
          }
          return answer;
        } catch (InterruptedException e) {
          throw new InterruptedIOException();
        }
      }
    };
  }

  @Override
  public OutputStream getOutputStream() {
    // Paho flushes after each packet.
    return new ByteArrayOutputStream() {
      @Override
      public void flush() throws IOException {
        byte[] packet = toByteArray();
        reset();
        sender.send(packet);
      }
    };
  }

  @Override
  public void start() {}

  @Override
  public void stop() {
    end();
    stopped.run();
  }

  @Override
  public String getServerURI() {
    return ADDRESS;
  }
}
