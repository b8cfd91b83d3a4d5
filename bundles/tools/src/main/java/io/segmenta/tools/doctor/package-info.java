/** {@code segmenta doctor}, which checks a board and its wiring, and changes nothing. */
package io.segmenta.tools.doctor;
