/** Notices when files change. */
package io.segmenta.support.watch;
