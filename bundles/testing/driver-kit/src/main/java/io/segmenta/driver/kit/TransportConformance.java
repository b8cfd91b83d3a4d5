package io.segmenta.driver.kit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Opener;
import io.segmenta.api.transport.Protocol;
import io.segmenta.api.transport.Transport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/**
 * What the platform expects of a transport. A test class extends this, and supplies the transport
 * and one device on its bus, which it watches from the far end of the wires.
 */
public abstract class TransportConformance {
  private static final int CYCLES = 100;

  protected TransportConformance() {}

  /** Returns the transport to test, the same throughout one test. */
  protected abstract Transport transport();

  /** Returns the device, on a bus that is written in its one spelling. */
  protected abstract Endpoint endpoint();

  /** Returns other ways to write the device's bus. */
  protected abstract List<String> otherSpellings();

  /** Returns buses of the transport's scheme that it must refuse. */
  protected abstract List<String> malformedBuses();

  /** Returns the bytes of each transaction that the device has taken during this test. */
  protected abstract List<byte[]> received();

  /** Makes the device's transactions fail, or ends that. */
  protected abstract void setFailing(boolean failing);

  /** Sets what the device answers to a read. It is not called for SPI. */
  protected abstract void setAnswer(byte[] answer);

  /** Returns the way to the parent bus, for a transport upon a transport. */
  protected Opener below() {
    return endpoint -> {
      throw new AssertionError("a bus with no parent opened " + endpoint);
    };
  }

  @Test
  final void servesItsSchemeAndNoStrangers() {
    assertTrue(transport().serves(endpoint().bus().scheme()));
    assertFalse(transport().serves("no-such-scheme"));
  }

  @Test
  final void checkGivesOneSpellingAndTouchesNoBus() {
    setFailing(true);
    String spelling = endpoint().bus().location();
    assertEquals(spelling, transport().check(endpoint()));
    for (String other : otherSpellings()) {
      assertEquals(spelling, transport().check(deviceOn(other)), other);
    }
    assertEquals(List.of(), receivedAsHex());
  }

  @Test
  final void checkRefusesMalformedBuses() {
    for (String bus : malformedBuses()) {
      Endpoint device = deviceOn(bus);
      requireWords(assertThrows(RefusedException.class, () -> transport().check(device), bus));
    }
  }

  @Test
  final void eachWriteIsOneTransactionOfJustItsBytes() throws IOException {
    Random random = new Random(1);
    List<String> sent = new ArrayList<>();
    try (Connection connection = open()) {
      for (int i = 0; i < CYCLES; i++) {
        byte[] bytes = new byte[1 + random.nextInt(64)];
        random.nextBytes(bytes);
        sent.add(hex(bytes));
        connection.write(bytes);
        assertEquals(sent.get(i), hex(bytes), "the caller's array was changed");
        if (i % 10 == 0) {
          connection.forget();
        }
      }
    }
    assertEquals(sent, receivedAsHex());
  }

  @Test
  final void readsOnI2cAndRefusesToOnSpi() throws IOException {
    byte[] question = {(byte) 0xA3, 1};
    byte[] answer = {(byte) 0x80, 0x7F, 0};
    try (Connection connection = open()) {
      if (endpoint().protocol() == Protocol.SPI) {
        requireWords(assertThrows(IOException.class, () -> connection.writeRead(question, 1)));
        return;
      }
      setAnswer(answer);
      assertArrayEquals(answer, connection.writeRead(question, answer.length));
      assertEquals(List.of(hex(question)), receivedAsHex());
      if (endpoint().protocol() == Protocol.I2C) {
        assertArrayEquals(new byte[] {answer[0]}, connection.writeRead(new byte[0], 1));
      }
    }
  }

  @Test
  final void aFailureIsThrownAndTheNextConnectionWorks() throws IOException {
    try (Connection connection = open()) {
      connection.write(new byte[] {1});
      setFailing(true);
      requireWords(assertThrows(IOException.class, () -> connection.write(new byte[] {2})));
      try {
        connection.recover();
      } catch (IOException bestEffort) {
        requireWords(bestEffort);
      }
    }
    setFailing(false);
    try (Connection connection = open()) {
      connection.write(new byte[] {3});
    }
    assertEquals(List.of("01", "03"), receivedAsHex());
  }

  @Test
  final void closingTwiceHarmsNoOtherConnection() throws IOException {
    Connection first = open();
    first.close();
    try (Connection second = open()) {
      first.close();
      second.write(new byte[] {1});
    }
    assertEquals(List.of("01"), receivedAsHex());
  }

  @Test
  final void closingGivesBackTheFileDescriptors() throws IOException {
    Path descriptors = Path.of("/proc/self/fd");
    Assumptions.assumeTrue(Files.isDirectory(descriptors), "this system does not list them");
    long before = count(descriptors);
    // Held, so that no cleaner closes what the transport forgot to.
    List<Connection> closed = new ArrayList<>();
    while (closed.size() < CYCLES) {
      try (Connection connection = open()) {
        connection.write(new byte[] {1});
        connection.recover();
        closed.add(connection);
      }
    }
    assertTrue(count(descriptors) < before + CYCLES / 2, "file descriptors leak");
  }

  private Connection open() throws IOException {
    return transport().open(endpoint(), below());
  }

  private Endpoint deviceOn(String bus) {
    return endpoint().withBus(BusName.parse(bus));
  }

  private List<String> receivedAsHex() {
    return received().stream().map(TransportConformance::hex).toList();
  }

  private static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }

  private static long count(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.count();
    }
  }

  private static void requireWords(Exception failure) {
    String message = failure.getMessage();
    assertTrue(
        message != null && !message.isBlank() && !message.contains("Exception"),
        "a user cannot act on: " + message);
  }
}
