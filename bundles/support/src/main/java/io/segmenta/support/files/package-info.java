/** Finds a home's panels, and writes files atomically. */
package io.segmenta.support.files;
