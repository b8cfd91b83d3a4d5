/** What {@code segmenta doctor} asks of other bundles. It is no part of the API. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package io.segmenta.internal.inspection;
