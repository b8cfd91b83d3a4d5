package io.segmenta.mqtt;

import io.segmenta.support.keys.MqttKeys;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Describes the configuration to Metatype; {@link MqttSettings} reads it. In a name, $_$ is a dash.
 */
@ObjectClassDefinition(name = "Segmenta MQTT", description = "The broker, and the topics on it.")
@interface MqttConfiguration {
  @AttributeDefinition(description = "tcp, mqtt, mqtts, ssl, ws or wss", required = false)
  String url() default MqttKeys.DEFAULT_URL;

  @AttributeDefinition(description = "segmenta/<host name> unless set", required = false)
  String base$_$topic();

  @AttributeDefinition(required = false)
  String username();

  @AttributeDefinition(type = AttributeType.PASSWORD, required = false)
  String _password();

  @AttributeDefinition(description = "Its first line is the password", required = false)
  String password$_$file();

  @AttributeDefinition(required = false)
  String client$_$id();

  @AttributeDefinition(description = "The authorities to trust, as PEM", required = false)
  String ca$_$file();

  @AttributeDefinition(description = "The client certificate, as PEM", required = false)
  String cert$_$file();

  @AttributeDefinition(description = "Its private key, as PEM", required = false)
  String key$_$file();

  @AttributeDefinition(description = "auto, 5 or 3.1.1", required = false)
  String protocol() default MqttKeys.DEFAULT_PROTOCOL;

  @AttributeDefinition(description = "The protocol name for the TLS handshake", required = false)
  String alpn();

  @AttributeDefinition(description = "Home Assistant's prefix; off unless set", required = false)
  String discovery();

  @AttributeDefinition(description = "The least time between two states", required = false)
  String state$_$every() default MqttKeys.DEFAULT_STATE_EVERY;

  @AttributeDefinition(description = "The keep-alive to ask for", required = false)
  String keep$_$alive() default MqttKeys.DEFAULT_KEEP_ALIVE;
}
