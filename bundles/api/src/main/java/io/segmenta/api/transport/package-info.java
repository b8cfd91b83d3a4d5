/** What a transport bundle implements: it carries a driver's bytes to a bus. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.2.0")
package io.segmenta.api.transport;
