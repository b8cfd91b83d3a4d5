/** Clocks and timers, behind an interface so that tests never sleep. */
package io.segmenta.core.time;
