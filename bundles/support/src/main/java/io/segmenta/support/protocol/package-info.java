/** Addresses, topic filters, and the simple values that commands and settings share. */
package io.segmenta.support.protocol;
