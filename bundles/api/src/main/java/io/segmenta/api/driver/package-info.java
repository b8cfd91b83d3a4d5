/** What a driver bundle implements: it turns a change of chip state into bus transactions. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.2.0")
package io.segmenta.api.driver;
