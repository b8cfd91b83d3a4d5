/** How bad input is turned away: a refused value, or a file with faults on its lines. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package io.segmenta.api.input;
