/** Fits a display's settings to the installed plug-ins, for checking and for running alike. */
package io.segmenta.core.plan;
