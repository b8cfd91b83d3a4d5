/** The {@code render} and {@code panel} commands, as services that the launcher calls. */
package io.segmenta.tools;
