/**
 * What a driver implements, to turn a change of chip state into bus transactions. Start at {@link
 * Driver}.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.2.0")
package io.segmenta.api.driver;
