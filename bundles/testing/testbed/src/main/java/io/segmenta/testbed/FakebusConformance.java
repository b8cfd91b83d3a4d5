package io.segmenta.testbed;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.driver.kit.TransportConformance;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;

/** The suite for transports, with its device on {@link Fakebus}. */
@ExtendWith(OnFakebus.class)
public abstract class FakebusConformance extends TransportConformance {
  private final String bus;
  private final Endpoint endpoint;
  private @Nullable Trace trace;

  /** The bus is named as in the trace. */
  protected FakebusConformance(String bus, Endpoint endpoint) {
    this.bus = bus;
    this.endpoint = endpoint;
  }

  @BeforeEach
  final void startAfresh() {
    setFailing(false);
    setAnswer(new byte[0]);
    trace = Fakebus.current().trace().skip();
  }

  @Override
  protected final Endpoint endpoint() {
    return endpoint;
  }

  @Override
  protected final List<byte[]> received() {
    return requireNonNull(trace).on(bus).stream()
        .filter(seen -> seen.address() == endpoint.address() && seen.acknowledged())
        .map(Transaction::written)
        .toList();
  }

  @Override
  protected final void setFailing(boolean failing) {
    Fakebus.current().nack(bus, failing);
  }

  @Override
  protected final void setAnswer(byte[] answer) {
    Fakebus.current()
        .answerReads(bus, IntStream.range(0, answer.length).map(i -> answer[i]).toArray());
  }

  /** Opens a device through the transport. */
  protected final Connection connect(Endpoint device) throws IOException {
    return transport().open(device, below());
  }

  /** Returns the text of each transaction of this test, on all buses. */
  protected final List<String> wire() {
    return requireNonNull(trace).all().stream().map(Transaction::text).toList();
  }

  /** Checks that a failure's message holds all these parts. */
  protected static void assertSays(IOException failure, String... parts) {
    for (String part : parts) {
      assertTrue(String.valueOf(failure.getMessage()).contains(part), failure.getMessage());
    }
  }
}
