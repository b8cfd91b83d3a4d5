/** What a glass can show, in terms of the chip's pins. Every other package speaks in these. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package io.segmenta.api.glass;
