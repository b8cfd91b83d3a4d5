/** The core's face to the framework: its components, and the services that they register. */
package io.segmenta.core;
