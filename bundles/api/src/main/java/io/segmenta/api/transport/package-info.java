/**
 * What a transport implements, to carry a driver's bytes to a bus. Start at {@link Transport}. A
 * driver sees only the {@link Link}.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.2.0")
package io.segmenta.api.transport;
