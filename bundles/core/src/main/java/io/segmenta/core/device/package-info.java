/** A display's hardware: its chips with their refresh and health, and its keys. */
package io.segmenta.core.device;
