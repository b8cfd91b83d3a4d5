/** Merges what was edited on the page with the configuration file as it is by then. */
package io.segmenta.web.edit;
