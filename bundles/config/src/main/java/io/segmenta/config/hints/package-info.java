/** Explains the commonest slips in a configuration by the shape that was meant. */
package io.segmenta.config.hints;
