/** The page in a real Chromium, and the HTTP API beneath it. */
package io.segmenta.itests.web;
