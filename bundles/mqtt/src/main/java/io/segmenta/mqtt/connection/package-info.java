/** Stays connected and subscribed, and labels each message with how it arrived. */
package io.segmenta.mqtt.connection;
