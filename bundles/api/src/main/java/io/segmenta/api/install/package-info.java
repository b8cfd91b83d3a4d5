/**
 * Which bundles and which release run. Start at {@link Inventory}.
 *
 * <p>To install a jar, copy it into {@code deploy/} or sign a release, rather than call the {@link
 * Installer}.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package io.segmenta.api.install;
