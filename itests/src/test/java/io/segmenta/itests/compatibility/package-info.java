/** Each release's home and API, from {@code baseline/}, on the assembled distribution. */
package io.segmenta.itests.compatibility;
