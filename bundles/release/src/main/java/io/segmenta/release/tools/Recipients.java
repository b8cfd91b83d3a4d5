package io.segmenta.release.tools;

import java.util.List;

/**
 * The gateways that a push is for.
 *
 * @param filters match the base topics of those that are watched
 * @param pilot whether these alone get the release, so that the filters are their base topics
 * @param dropConfiguration whether they may lose the configuration of the release before
 */
record Recipients(
    List<String> filters, boolean pilot, List<String> skipped, boolean dropConfiguration) {}
