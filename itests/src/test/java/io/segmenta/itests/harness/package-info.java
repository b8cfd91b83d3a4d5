/** Runs the assembled distribution as a user would. Start with {@link TestHome}. */
package io.segmenta.itests.harness;
