/** Explains the commonest mistakes in a configuration, and shows what was meant. */
package io.segmenta.config.hints;
