/** Tells a display what to show, and watches what it does show. Start at {@link Display}. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package io.segmenta.api.display;
