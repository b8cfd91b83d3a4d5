/** The state that survives a restart on disk, and a swap of the core bundle in memory. */
package io.segmenta.core.state;
