/**
 * The gateway as a whole: its displays, its problems, and what it remembers. Start at {@link
 * Gateway}.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package io.segmenta.api.gateway;
