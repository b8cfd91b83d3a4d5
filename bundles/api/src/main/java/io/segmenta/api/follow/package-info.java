/**
 * How a bridge to a broker feeds the values that follow topics. Start at {@link Intake}.
 *
 * <p>You need this package only to replace the MQTT bridge. To show a value of your own, use a
 * {@link io.segmenta.api.display.Display}. To read a topic, use the {@link
 * io.segmenta.api.mqtt.GatewayConnection}.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package io.segmenta.api.follow;
