/**
 * What the release tools, the status and the page ask of the {@code config} bundle. It is plumbing
 * between Segmenta's own bundles, and may change in any version.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package io.segmenta.internal.config;
