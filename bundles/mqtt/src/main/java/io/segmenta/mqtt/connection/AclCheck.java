package io.segmenta.mqtt.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.ProblemList;
import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.support.health.GatewayOutages;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Notices access rules that shut the gateway out, which brokers mostly do without a word. Rules
 * that list single topics may leave the echo out, so the test is whether anything at all comes, be
 * it only the gateway's own status.
 */
final class AclCheck {
  /** No broker says that it holds a message back, so this much silence is taken for that. */
  private static final Duration PATIENCE = Duration.ofMillis(500);

  /** How often to see whether the rules have been mended. */
  private static final Duration RETRY = Duration.ofSeconds(10);

  private final String status;
  private final Problem denied;
  private final Problems problems;
  private final ProblemList health;
  private final Loop loop;
  private final Runnable restored;
  private @Nullable Trial trial;
  private volatile boolean shutOut;

  /**
   * One connection's check.
   *
   * @param namesRefusals whether the broker has said so when it refused a message
   */
  private record Trial(BrokerConnection connection, Inbox inbox, boolean namesRefusals) {}

  AclCheck(
      GatewayTopics topics, Problems problems, ProblemList health, Loop loop, Runnable restored) {
    this.problems = problems;
    this.health = health;
    this.loop = loop;
    this.restored = restored;
    status = topics.status();
    denied =
        Problem.of(
            "the broker does not pass on what the gateway publishes; its access rules must let it"
                + " read and write "
                + topics.base()
                + "/#");
  }

  Optional<String> problem() {
    return shutOut ? Optional.of(denied.message()) : Optional.empty();
  }

  /** On the loop, once the gateway has subscribed and said that it is online. */
  void begin(BrokerConnection connection, Inbox inbox, boolean namesRefusals) {
    Trial begun = new Trial(connection, inbox, namesRefusals);
    trial = begun;
    loop.after(inbox.anyCame() ? Duration.ZERO : PATIENCE, () -> probe(begun));
  }

  /** On the loop. */
  void disconnected() {
    trial = null;
    shutOut = false;
    health.clear(this);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Its outcome is handled.
  private void probe(Trial mine) {
    if (!mine.equals(trial) || mine.inbox().anyCame()) {
      judge(mine, true);
      return;
    }
    mine.connection()
        .publish(status, GatewayTopics.ONLINE.getBytes(UTF_8), true)
        .whenComplete((taken, refusal) -> loop.after(PATIENCE, () -> judge(mine, refusal == null)));
  }

  private void judge(Trial mine, boolean statusTaken) {
    if (!mine.equals(trial)) {
      return;
    }
    boolean before = shutOut;
    shutOut = !mine.inbox().anyCame() && !(mine.namesRefusals() && statusTaken);
    if (shutOut) {
      health.raise(this, GatewayOutages.ofBroker(denied.message()));
      if (!before) {
        problems.report(denied);
      }
      loop.after(RETRY, () -> probe(mine));
    } else {
      health.clear(this);
      problems.mended(denied);
      if (before) {
        restored.run();
      }
    }
  }
}
