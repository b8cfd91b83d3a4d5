/** Between the shipped emulators and the driver kit. It is no part of the API. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package io.segmenta.internal.sim;
