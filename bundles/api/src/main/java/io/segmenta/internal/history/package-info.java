/** Between the core and the MQTT bridge. It is not part of the API, and may change at any time. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package io.segmenta.internal.history;
