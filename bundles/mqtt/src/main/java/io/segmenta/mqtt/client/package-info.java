/**
 * One connection to a broker, in MQTT 5 or 3.1.1. Paho logs in, keeps alive, subscribes and
 * publishes. Our own reader takes the incoming messages, and passes the broker's answers to Paho.
 */
package io.segmenta.mqtt.client;
