/** The {@code vars} section of a configuration, and {@code ${NAME}} in its values. */
package io.segmenta.support.vars;
