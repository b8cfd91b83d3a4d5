/** Tries each change on the running gateway, and keeps it or brings back what ran before. */
package io.segmenta.deploy.trial;
