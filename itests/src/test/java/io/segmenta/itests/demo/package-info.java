/** {@code segmenta demo}, used as its own output tells a newcomer to. */
package io.segmenta.itests.demo;
