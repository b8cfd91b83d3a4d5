/**
 * The bridge between a broker and the displays. Messages reach a display on the thread that read
 * them; all else (connecting, subscribing, publishing) happens on one {@code Loop}.
 */
package io.segmenta.mqtt;
