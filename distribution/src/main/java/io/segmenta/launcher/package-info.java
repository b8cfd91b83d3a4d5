/** The command line, which starts Felix with the bundles that each command needs. */
package io.segmenta.launcher;
