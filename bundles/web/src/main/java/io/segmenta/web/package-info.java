/** The live page, the HTTP API beneath it, and the guard in front of both. */
package io.segmenta.web;
