package io.segmenta.mqtt.client;

import io.segmenta.support.text.Words;
import java.io.EOFException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.eclipse.paho.mqttv5.common.MqttException;

/** Says in a user's words why a connection failed. */
final class FailureCauses {
  private FailureCauses() {}

  static String of(Throwable failure) {
    boolean wrapper = failure instanceof MqttException || failure instanceof ExecutionException;
    if (wrapper && failure.getCause() != null) {
      return of(failure.getCause());
    }
    if (failure instanceof UnknownHostException) {
      return "its host name is unknown";
    }
    if (failure instanceof SocketTimeoutException || failure instanceof TimeoutException) {
      return "it does not answer";
    }
    if (failure instanceof EOFException) {
      return "it closed the connection";
    }
    String cause = Words.cause(failure);
    // Java has no exception class for either, so the message is checked.
    if (cause.startsWith("Connection refused")) {
      return "the connection was refused; is a broker running there, and open to this machine?";
    }
    return cause.contains("header parser received no bytes")
        ? "it closed the connection; does that port speak WebSockets?"
        : cause;
  }

  /** Explains a code of CONNACK or DISCONNECT: MQTT 3.1.1 section 3.2.2.3, MQTT 5 section 2.4. */
  static String ofCode(int code, MqttVersion spoken) {
    return switch (code) {
      case 0x01, 0x84 -> "it does not speak MQTT " + spoken.number();
      case 0x02, 0x85 -> "it refused the 'client-id'";
      case 0x03, 0x88, 0x89 -> "it says that it is unavailable";
      case 0x04, 0x05, 0x86, 0x87 ->
          "it refused the login as not authorized; check the user name and password";
      case 0x8A -> "it has banned this client";
      case 0x8B -> "it is shutting down";
      case 0x8D -> "it heard nothing from the gateway for too long";
      case 0x8E -> "another client has connected with the same 'client-id'";
      case 0x90 -> "it does not accept the 'base-topic'";
      case 0x95 -> "a message was larger than it allows";
      case 0x93, 0x96, 0x97, 0x9F -> "one of its quotas or rate limits is exceeded";
      case 0x98 -> "its administrator ended the connection";
      case 0x9C, 0x9D -> "it says to use another server";
      case 0x9E -> "it has no shared subscriptions";
      case 0xA2 -> "it has no subscriptions with wildcards";
      default -> "it ended the connection with reason code 0x%02X".formatted(code);
    };
  }
}
