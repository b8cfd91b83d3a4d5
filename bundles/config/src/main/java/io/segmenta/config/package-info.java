/** Turns etc/segmenta.yaml and its panels into Configuration Admin entries, and follows edits. */
package io.segmenta.config;
