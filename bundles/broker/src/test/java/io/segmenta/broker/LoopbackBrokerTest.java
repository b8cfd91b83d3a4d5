package io.segmenta.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoopbackBrokerTest {
  private static ServerSocket takeAPort() throws IOException {
    return new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
  }

  private static List<Path> workingFolder() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(""))) {
      return files.sorted().toList();
    }
  }

  @Test
  void carriesLargeAndRetainedMessagesAndLeavesNothingBehind() throws Exception {
    List<Path> before = workingFolder();
    int port;
    try (ServerSocket free = takeAPort()) {
      port = free.getLocalPort();
    }
    String url = "tcp://127.0.0.1:" + port;
    String large = "8".repeat(300 * 1024);
    try (LoopbackBroker broker = new LoopbackBroker(port);
        TestClient sensor = TestClient.connect(url, "none");
        TestClient early = TestClient.connect(url, "live")) {
      sensor.retain("kept", "23.5");
      sensor.publish("live", large);
      early.awaitLatest("live", large);
      try (TestClient late = TestClient.connect(url, "#")) {
        late.awaitLatest("kept", "23.5");
      }
    }
    assertThat(workingFolder()).isEqualTo(before);
    assertThatThrownBy(() -> new Socket("127.0.0.1", port).close())
        .isInstanceOf(ConnectException.class);
  }

  @Test
  void refusesATakenPort() throws IOException {
    try (ServerSocket taken = takeAPort()) {
      assertThatThrownBy(() -> new LoopbackBroker(taken.getLocalPort()))
          .isInstanceOf(BindException.class);
    }
  }
}
