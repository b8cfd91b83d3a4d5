/** Tells whether a message is new, and how old it really is. */
package io.segmenta.core.value.history;
