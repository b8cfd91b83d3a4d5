/** The commands of {@code bin/segmenta}. */
package io.segmenta.itests.cli;
