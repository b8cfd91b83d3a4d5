/** SLF4J's way to the console: one line for each event. */
package io.segmenta.launcher.log;
