/**
 * Emulated chips on simulated buses, and the faults that can be injected into them. To emulate a
 * chip, start at {@link EmulatorFactory}.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package io.segmenta.api.sim;
