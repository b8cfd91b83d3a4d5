package io.segmenta.testbed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Reserves loopback ports for servers that a test starts later, or restarts. A port that the system
 * has chosen would not do: once it is closed, any connection or other test may get it.
 */
public final class Ports {
  private static final int LOWEST = 20_000;

  /** From here on, Linux hands ports out by itself. */
  private static final int FIRST_EPHEMERAL = 32_768;

  private static final int ATTEMPTS = 100;

  /** The UDP port of the same number, held to the end, keeps the tests of other processes away. */
  @SuppressWarnings("ModifiedButNotUsed") // A socket that is collected is closed.
  private static final List<DatagramSocket> RESERVATIONS = new ArrayList<>();

  private Ports() {}

  /** Returns a free TCP port that no other test gets while this process runs. */
  public static synchronized int reserve() {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    for (int attempt = 1; ; attempt++) {
      int port = ThreadLocalRandom.current().nextInt(LOWEST, FIRST_EPHEMERAL);
      try {
        // First, so that the check below never holds a port that another test has reserved.
        RESERVATIONS.add(new DatagramSocket(port, loopback));
        new ServerSocket(port, 1, loopback).close();
        return port;
      } catch (IOException e) {
        if (!(e instanceof BindException) || attempt == ATTEMPTS) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }
}
