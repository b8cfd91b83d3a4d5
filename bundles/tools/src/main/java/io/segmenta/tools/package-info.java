/**
 * The {@code render}, {@code panel} and {@code setup} commands, as services that the launcher
 * calls.
 */
package io.segmenta.tools;
