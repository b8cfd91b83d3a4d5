/** Runs the jars of {@code deploy/} and of a release in the framework, and watches the gateway. */
package io.segmenta.deploy;
