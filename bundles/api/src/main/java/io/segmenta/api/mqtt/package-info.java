/**
 * MQTT for other bundles, over the gateway's own connection or an extra one. Start at {@link
 * GatewayConnection}.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package io.segmenta.api.mqtt;
