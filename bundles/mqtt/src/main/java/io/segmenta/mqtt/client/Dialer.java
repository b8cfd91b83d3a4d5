package io.segmenta.mqtt.client;

import static org.eclipse.paho.mqttv5.common.packet.MqttReturnCode.RETURN_CODE_UNSPECIFIED_ERROR;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.jspecify.annotations.Nullable;

/**
 * Connects on the best terms that a broker accepts. A broker tells its abilities only after the
 * login, and refuses a login whose protocol or will is beyond them, so each refusal lowers them.
 */
public final class Dialer {
  // Reason codes of CONNACK, from MQTT 5 section 3.2.2.2.
  private static final int UNSUPPORTED_PROTOCOL = 0x84;
  private static final int NO_RETAIN = 0x9A;
  private static final int NO_QOS = 0x9B;

  private final Login login;
  private final Identity identity;
  private @Nullable WebSockets webSockets;
  private @Nullable BrokerAbilities lastAccepted;
  private volatile @Nullable BrokerConnection attempt;
  private volatile boolean aborted;

  /** What the broker may have of an earlier connection. */
  public enum EarlierSession {
    NONE,
    /** An MQTT 5 session, which a login with MQTT 3.1.1 would end, together with its queue. */
    OPEN,
    /** An MQTT 5 session whose time has probably run out. */
    OVERDUE
  }

  /**
   * A login that worked.
   *
   * @param guessed whether better terms were refused without a reason
   */
  private record Accepted(BrokerConnection connection, BrokerAbilities terms, boolean guessed) {}

  public Dialer(Login login, Identity identity) {
    this.login = login;
    this.identity = identity;
  }

  /**
   * Connects and logs in.
   *
   * @throws IOException with the cause in a user's words
   */
  public BrokerConnection connect(EarlierSession session) throws IOException {
    Accepted accepted = negotiate(session);
    if (accepted.guessed() && !accepted.terms().equals(lastAccepted)) {
      // A broker that was starting or stalled gives no reason either, so retry the better terms.
      accepted.connection().logOut();
      accepted.connection().close();
      accepted = negotiate(session);
    }
    lastAccepted = accepted.terms();
    return accepted.connection();
  }

  /** Ends the connection or the attempt, from any thread, and allows no more. */
  public void abort() {
    aborted = true;
    BrokerConnection current = attempt;
    if (current != null) {
      current.abort();
    }
  }

  private Accepted negotiate(EarlierSession session) throws IOException {
    BrokerAbilities terms = BrokerAbilities.assumed(login.protocols().get(0), identity.keepAlive());
    boolean guessed = false;
    while (true) {
      try {
        return new Accepted(open(terms, session != EarlierSession.NONE), terms, guessed);
      } catch (LoginRefused refusal) {
        if (refusal.isUnexplained() && session == EarlierSession.OPEN) {
          throw refusal;
        }
        guessed |= refusal.isUnexplained();
        terms = lower(terms, refusal.code()).orElseThrow(() -> explained(refusal));
      }
    }
  }

  private Optional<BrokerAbilities> lower(BrokerAbilities refused, int code) {
    MqttVersion protocol = refused.protocol();
    boolean qos = refused.qos() > 0;
    if (protocol == MqttVersion.MQTT_3_1_1) {
      // 3.1.1 has no code for these, so try without QoS, without retain, and without both.
      boolean more = code == LoginRefused.HUNG_UP && (qos || refused.retain());
      return when(more, refused.with(qos ? 0 : 1, qos && refused.retain()));
    }
    if (code == NO_QOS) {
      return when(qos, refused.with(0, refused.retain()));
    }
    if (code == NO_RETAIN) {
      return when(refused.retain(), refused.with(refused.qos(), false));
    }
    boolean tooNew = code < RETURN_CODE_UNSPECIFIED_ERROR || code == UNSUPPORTED_PROTOCOL;
    return when(
        tooNew && login.protocols().contains(MqttVersion.MQTT_3_1_1),
        BrokerAbilities.assumed(MqttVersion.MQTT_3_1_1, identity.keepAlive()));
  }

  private BrokerConnection open(BrokerAbilities terms, boolean resume) throws IOException {
    BrokerConnection connection = null;
    try {
      connection = new BrokerConnection(newWire(), identity.clientId(), terms);
      attempt = connection;
      if (aborted) {
        throw new InterruptedIOException("stopped");
      }
      // A session of MQTT 3.1.1 never expires, and would queue for a gateway that is gone for good.
      connection.open(login, identity, resume && terms.protocol() == MqttVersion.MQTT_5);
      BrokerConnection opened = connection;
      connection = null;
      return opened;
    } catch (LoginRefused e) {
      throw e;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (IOException
        | MqttException
        | ExecutionException
        | TimeoutException
        | RuntimeException e) {
      throw new IOException(FailureCauses.of(e), e);
    } finally {
      if (connection != null) {
        connection.close();
      }
    }
  }

  private Wire newWire() {
    if (!login.url().isWebSocket()) {
      return new TcpWire(login);
    }
    if (webSockets == null) {
      webSockets = new WebSockets(login);
    }
    return new WebSocketWire(login.url(), webSockets);
  }

  // A broker that hangs up on a login does not say why, so name the usual reasons.
  private IOException explained(LoginRefused refusal) {
    if (refusal.code() != LoginRefused.HUNG_UP) {
      return refusal;
    }
    String usual =
        login.url().isTls()
            ? "; does it want a client certificate, or another one"
            : "; does that port want TLS or WebSockets";
    String pinned = login.protocols().size() == 1 ? ", or another 'protocol'" : "";
    return new IOException(refusal.getMessage() + usual + pinned + "?", refusal);
  }

  private static Optional<BrokerAbilities> when(boolean possible, BrokerAbilities terms) {
    return possible ? Optional.of(terms) : Optional.empty();
  }
}
