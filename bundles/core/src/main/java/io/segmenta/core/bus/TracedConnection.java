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
  private final TraceFile trace;

  TracedConnection(Connection wires, Endpoint endpoint, TraceFile trace) {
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
      String restart = isI2c() ? "Sr %02x ".formatted(endpoint.address()) : "";
      String question = "W" + HEX.formatHex(bytes) + " " + restart;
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
  public boolean readLine(int line) throws IOException {
    return wires.readLine(line);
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

  private boolean isI2c() {
    return endpoint.protocol() == Protocol.I2C;
  }

  private String framed(String traffic) {
    if (endpoint.protocol() == Protocol.SPI) {
      return "mode=" + endpoint.spiMode() + " hz=" + endpoint.spiHz() + " " + traffic;
    }
    return isI2c() ? "S %02x %s P".formatted(endpoint.address(), traffic) : traffic;
  }

  private void note(String traffic) {
    if (trace.isOn()) {
      BusName bus = endpoint.bus();
      trace.add(
          System.nanoTime() + " " + bus.scheme() + "-" + bus.location() + " " + framed(traffic));
    }
  }
}
