/**
 * One connection to a broker: Paho, over a socket with our own TLS, WebSocket and payload limit.
 */
package io.segmenta.mqtt.client;
