/** What survives a restart of the gateway, on disk, and of the core bundle, in memory. */
package io.segmenta.core.state;
