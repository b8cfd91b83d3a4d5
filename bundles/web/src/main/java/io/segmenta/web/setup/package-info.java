/** The server side of setting up from the page: editing the file, and browsing the broker. */
package io.segmenta.web.setup;
