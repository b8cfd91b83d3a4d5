/** Facts about particular boards. */
package io.segmenta.support.board;
