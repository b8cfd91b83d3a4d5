/** What a gateway left in a cupboard goes through: swapped jars, edits, restarts and bad disks. */
package io.segmenta.itests.field;
