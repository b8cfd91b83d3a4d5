package io.segmenta.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private final FakeMemory memory = new FakeMemory();

  /** A model broker takes random messages, some while we are away, and is sometimes asked. */
  @Test
  void aReplayIsNeverNewsAndAChangeIsNewsOnceTheBrokerHasBeenAsked() {
    Random random = new Random(2);
    Ledger ledger = Ledger.ofCommands(memory);
    byte[] retained = null;
    for (int round = 0; round < 2_000; round++) {
      byte[] latest = null;
      for (int i = random.nextInt(6); i > 0; i--) {
        latest = payload(random.nextInt(5));
        retained = random.nextBoolean() ? latest : retained;
        ledger.heardLive("t", latest);
      }
      boolean asked = latest != null && random.nextBoolean();
      if (asked) {
        List<String> topics = ledger.startAsking();
        if (retained != null && !topics.isEmpty()) {
          ledger.heardRetained("t", retained);
        }
        ledger.endAsking(topics);
      }
      ledger.write();
      ledger = Ledger.ofCommands(memory);

      byte[] meanwhile = payload(random.nextInt(5));
      if (asked && !Arrays.equals(meanwhile, retained) && !Arrays.equals(meanwhile, latest)) {
        assertThat(ledger.isNews("t", meanwhile)).as("round %d", round).isTrue();
      }
      if (retained != null) {
        assertThat(ledger.isNews("t", retained)).as("round %d", round).isFalse();
        ledger.heardRetained("t", retained);
      }
    }
  }

  @Test
  void repeatingACommandWritesNothing() {
    Ledger ledger = Ledger.ofCommands(memory);
    ledger.heardRetained("t", payload(0));
    int settled = 0;
    for (int i = 0; i < 10; i++) {
      ledger.heardLive("t", payload(1));
      List<String> topics = ledger.startAsking();
      ledger.write();
      ledger.heardRetained("t", payload(0));
      ledger.endAsking(topics);
      ledger.write();
      settled = i == 0 ? memory.saves.get() : settled;
    }
    assertThat(memory.saves).hasValue(settled);
  }

  @Test
  void endlessTopicsTakeBoundedRoomAndAForgottenOneIsNotFresh() {
    Ledger ledger = Ledger.ofFollowed(memory);
    IntStream.range(0, 20_000).forEach(i -> ledger.heardLive("t/" + i, payload(i)));
    ledger.write();

    assertThat(memory.kept).hasSizeLessThanOrEqualTo(5_000);
    assertThat(ledger.isNews("t/0", payload(0))).isFalse();
  }

  @Test
  void aDamagedNoteMeansNothingSeen() {
    memory.save("mqtt.command.t", "zz  12 \u0000");
    assertThat(Ledger.ofCommands(memory).isNews("t", payload(1))).isTrue();
  }

  private static byte[] payload(int number) {
    return Integer.toString(number).getBytes(UTF_8);
  }
}
