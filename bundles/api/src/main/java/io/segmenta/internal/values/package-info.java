/** What the shipped bundles need of the core's values beyond the API. It is no promise. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package io.segmenta.internal.values;
