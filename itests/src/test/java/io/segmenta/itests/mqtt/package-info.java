/** The assembled distribution against a real Mosquitto. */
package io.segmenta.itests.mqtt;
