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
 * Detects access rules that deny the gateway everything, which most brokers do silently. Rules may
 * leave out only the echo, so the test is whether any message arrives, even just the gateway's own
 * status.
 */
final class AclCheck {
  /** No broker reports a blocked message, so one counts as blocked after this time. */
  private static final Duration TIMEOUT = Duration.ofMillis(500);

  /** How often to check whether the rules have been corrected. */
  private static final Duration RETRY_DELAY = Duration.ofSeconds(10);

  private final String status;
  private final Problem denied;
  private final Problems problems;
  private final ProblemList health;
  private final Loop loop;
  private final Runnable restored;
  private @Nullable Check current;
  private volatile boolean isDenied;

  /**
   * One connection's check.
   *
   * @param reportsRefusals whether the broker reports the messages that it refuses
   */
  private record Check(BrokerConnection connection, Inbox inbox, boolean reportsRefusals) {}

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
    return isDenied ? Optional.of(denied.message()) : Optional.empty();
  }

  /** On the loop, once the gateway has subscribed and said that it is online. */
  void begin(BrokerConnection connection, Inbox inbox, boolean reportsRefusals) {
    Check begun = new Check(connection, inbox, reportsRefusals);
    current = begun;
    loop.after(inbox.anyCame() ? Duration.ZERO : TIMEOUT, () -> probe(begun));
  }

  /** On the loop. */
  void disconnected() {
    current = null;
    isDenied = false;
    health.clear(this);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Its outcome is handled.
  private void probe(Check check) {
    if (!check.equals(current) || check.inbox().anyCame()) {
      evaluate(check, true);
      return;
    }
    check
        .connection()
        .publish(status, GatewayTopics.ONLINE.getBytes(UTF_8), true)
        .whenComplete(
            (taken, refusal) -> loop.after(TIMEOUT, () -> evaluate(check, refusal == null)));
  }

  private void evaluate(Check check, boolean statusTaken) {
    if (!check.equals(current)) {
      return;
    }
    boolean before = isDenied;
    isDenied = !check.inbox().anyCame() && !(check.reportsRefusals() && statusTaken);
    if (isDenied) {
      health.raise(this, GatewayOutages.ofBroker(denied.message()));
      if (!before) {
        problems.report(denied);
      }
      loop.after(RETRY_DELAY, () -> probe(check));
    } else {
      health.clear(this);
      problems.mended(denied);
      if (before) {
        restored.run();
      }
    }
  }
}
