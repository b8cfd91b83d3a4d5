/** What the glass of a running display looks like. */
package io.segmenta.support.glass;
