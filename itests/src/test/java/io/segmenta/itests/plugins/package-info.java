/** The examples, built as a stranger would build them and dropped into a running gateway. */
package io.segmenta.itests.plugins;
