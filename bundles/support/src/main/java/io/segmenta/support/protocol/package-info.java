/** The payloads that MQTT, HTTP, the shell and the state file have in common. */
package io.segmenta.support.protocol;
