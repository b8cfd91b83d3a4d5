/** The client of a running gateway's control socket. The shell bundle is the other end. */
package io.segmenta.launcher.control;
