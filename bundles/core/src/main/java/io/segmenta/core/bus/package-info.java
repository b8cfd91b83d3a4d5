/** Gets each chip to hold its wanted state, over buses that fail, hang and come back. */
package io.segmenta.core.bus;
