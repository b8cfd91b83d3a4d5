/** The shipped drivers together with the layout, with no framework round them. */
package io.segmenta.itests.chips;
