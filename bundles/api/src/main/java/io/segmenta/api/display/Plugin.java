package io.segmenta.api.display;

/**
 * The bundle behind a driver or a transport.
 *
 * @param bundle its symbolic name
 * @param version its version
 * @param file the name of its jar
 */
public record Plugin(String bundle, String version, String file) {}
