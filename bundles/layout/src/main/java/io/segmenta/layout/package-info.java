/** The layout and panel services, and the panels that ship with the product. */
package io.segmenta.layout;
