/** The archive, the Debian package and the Karaf features, used as their users would. */
package io.segmenta.itests.packages;
