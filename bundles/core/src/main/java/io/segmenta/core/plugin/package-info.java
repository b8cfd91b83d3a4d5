/** The installed drivers and transports: which one serves, and what happens when one misbehaves. */
package io.segmenta.core.plugin;
