/** Each release's home and API, from {@code itests/baseline/}, on the assembled distribution. */
package io.segmenta.itests.compatibility;
