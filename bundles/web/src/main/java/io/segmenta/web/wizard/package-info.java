/**
 * The reasoning of the wiring wizard: which pins to light next, and what the answers add up to. It
 * has no I/O, clock or thread.
 */
package io.segmenta.web.wizard;
