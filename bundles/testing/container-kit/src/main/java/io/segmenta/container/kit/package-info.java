/** Runs a plug-in with the real core, for the plug-in's own tests. */
package io.segmenta.container.kit;
