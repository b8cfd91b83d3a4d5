/** What {@code segmenta demo} adds to a gateway: made-up sensors, and the glass in the terminal. */
package io.segmenta.demo;
