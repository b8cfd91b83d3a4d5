package io.segmenta.mqtt.client;

import io.segmenta.support.text.Words;
import java.io.EOFException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Says in a user's words why a connection failed. */
final class Causes {
  private Causes() {}

  static String of(Throwable failure) {
    boolean wrapper = failure instanceof MqttException || failure instanceof ExecutionException;
    if (wrapper && failure.getCause() != null) {
      return of(failure.getCause());
    }
    if (failure instanceof MqttException refusal) {
      return of(refusal.getReasonCode()).orElseGet(() -> Words.cause(failure));
    }
    if (failure instanceof UnknownHostException) {
      return "its host name is unknown";
    }
    if (failure instanceof SocketTimeoutException || failure instanceof TimeoutException) {
      return "it does not answer";
    }
    return failure instanceof EOFException ? "it closed the connection" : Words.cause(failure);
  }

  private static Optional<String> of(int reasonCode) {
    return Optional.ofNullable(
        switch (reasonCode) {
          case MqttException.REASON_CODE_INVALID_PROTOCOL_VERSION -> "it does not speak MQTT 3.1.1";
          case MqttException.REASON_CODE_INVALID_CLIENT_ID -> "it refused the 'client-id'";
          case MqttException.REASON_CODE_BROKER_UNAVAILABLE -> "it says that it is unavailable";
          case MqttException.REASON_CODE_FAILED_AUTHENTICATION,
              MqttException.REASON_CODE_NOT_AUTHORIZED ->
              "it refused the login as not authorized; check the user name and password";
          case MqttException.REASON_CODE_CLIENT_TIMEOUT, MqttException.REASON_CODE_WRITE_TIMEOUT ->
              "it stopped answering";
          case MqttException.REASON_CODE_INVALID_MESSAGE -> "what it sends is not MQTT 3.1.1";
          default -> null;
        });
  }
}
