/**
 * How a glass is wired, and how a value becomes lit pins on it. A driver needs none of this, since
 * the gateway hands it pins.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package io.segmenta.api.layout;
