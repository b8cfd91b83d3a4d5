package io.segmenta.core.bus;

import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Protocol;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;

/** A connection on a physical bus that notes each transaction in the trace. */
final class TracedConnection implements Connection {
  private static final HexFormat HEX = HexFormat.of().withPrefix(" ");

  private final Connection wires;
  private final Endpoint endpoint;
  private final Trace trace;

  TracedConnection(Connection wires, Endpoint endpoint, Trace trace) {
    this.wires = wires;
    this.endpoint = endpoint;
    this.trace = trace;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    try {
      wires.write(bytes);
    } catch (IOException e) {
      note("NACK");
      throw e;
    }
    if (trace.isOn()) {
      note("W" + HEX.formatHex(bytes));
    }
  }

  @Override
  public byte[] writeRead(byte[] bytes, int count) throws IOException {
    try {
      byte[] answer = wires.writeRead(bytes, count);
      String question = "W%s Sr %02x ".formatted(HEX.formatHex(bytes), endpoint.address());
      note((bytes.length == 0 ? "" : question) + "R" + HEX.formatHex(answer));
      return answer;
    } catch (IOException e) {
      note("NACK");
      throw e;
    }
  }

  @Override
  public void setLine(int line, boolean high) throws IOException {
    wires.setLine(line, high);
  }

  @Override
  public void pause(Duration time) {
    wires.pause(time);
  }

  @Override
  public void recover() throws IOException {
    wires.recover();
  }

  @Override
  public void forget() {
    wires.forget();
  }

  @Override
  public void close() throws IOException {
    wires.close();
  }

  private void note(String traffic) {
    if (trace.isOn()) {
      String framed =
          endpoint.protocol() == Protocol.I2C
              ? "S %02x %s P".formatted(endpoint.address(), traffic)
              : "mode=" + endpoint.spiMode() + " hz=" + endpoint.spiHz() + " " + traffic;
      BusName bus = endpoint.bus();
      trace.add(System.nanoTime() + " " + bus.scheme() + "-" + bus.location() + " " + framed);
    }
  }
}
