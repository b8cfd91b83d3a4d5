/** The demo's MQTT broker. A real installation uses the broker that its home already has. */
package io.segmenta.broker;
