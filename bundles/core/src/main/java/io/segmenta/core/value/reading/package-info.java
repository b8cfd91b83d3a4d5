/** What is known of one value: its number or text, its unit and its age. */
package io.segmenta.core.value.reading;
