/** A value as the configuration defines it, and the steps that turn a source into its reading. */
package io.segmenta.core.value.definition;
