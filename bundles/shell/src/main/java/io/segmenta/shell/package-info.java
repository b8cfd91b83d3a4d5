/** The control socket, which serves {@code segmenta status} and {@code segmenta shell}. */
package io.segmenta.shell;
