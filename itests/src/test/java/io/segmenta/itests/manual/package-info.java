/**
 * Runs the manual's examples. A test names the block that it wants with {@link
 * io.segmenta.itests.manual.Example}, and types commands into a {@link
 * io.segmenta.itests.manual.Terminal}. {@code ManualTest} fails for a block that no test takes.
 */
package io.segmenta.itests.manual;
