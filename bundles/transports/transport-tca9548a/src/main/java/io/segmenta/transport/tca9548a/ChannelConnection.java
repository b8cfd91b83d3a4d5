package io.segmenta.transport.tca9548a;

import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Opener;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One device behind a multiplexer: each transaction finds its channel, and no other, connected. */
final class ChannelConnection implements Connection {
  private static final Logger LOG = LoggerFactory.getLogger(ChannelConnection.class);

  private final Channel channel;
  private final MultiplexerGroup group;
  private final Connection device;
  private final Opener below;
  private final MultiplexerGroup.Switches switches = this::writeControl;

  // Not shared with other displays, so that none outlives the transport beneath it.
  private final Map<Integer, Connection> multiplexers = new HashMap<>();
  private boolean closed;

  ChannelConnection(Channel channel, MultiplexerGroup group, Connection device, Opener below) {
    this.channel = channel;
    this.group = group;
    this.device = device;
    this.below = below;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    try {
      group.select(channel, switches);
      device.write(bytes);
    } catch (IOException e) {
      group.forget();
      throw e;
    }
  }

  @Override
  public byte[] writeRead(byte[] bytes, int count) throws IOException {
    try {
      group.select(channel, switches);
      return device.writeRead(bytes, count);
    } catch (IOException e) {
      group.forget();
      throw e;
    }
  }

  @Override
  public void setLine(int line, boolean high) throws IOException {
    device.setLine(line, high);
  }

  @Override
  public void pause(Duration time) {
    device.pause(time);
  }

  @Override
  public void recover() throws IOException {
    group.forget();
    device.recover();
  }

  @Override
  public void forget() {
    group.forget();
    device.forget();
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try {
      group.leave(channel, switches);
    } catch (IOException e) {
      LOG.debug("The channel stays open until the next selection: {}", e.getMessage());
    }
    try (device) {
      for (Connection multiplexer : multiplexers.values()) {
        multiplexer.close();
      }
    }
  }

  private void writeControl(int address, int mask) throws IOException {
    try {
      Connection multiplexer = multiplexers.get(address);
      if (multiplexer == null) {
        multiplexer =
            below.open(Endpoint.i2c(channel.parent(), address).withChip(Channel.SCHEME, Map.of()));
        multiplexers.put(address, multiplexer);
      }
      // A transaction of its own, as the switch moves at the STOP.
      multiplexer.write(new byte[] {(byte) mask});
    } catch (IOException e) {
      throw new IOException("cannot switch the multiplexer: " + Words.cause(e), e);
    }
  }
}
