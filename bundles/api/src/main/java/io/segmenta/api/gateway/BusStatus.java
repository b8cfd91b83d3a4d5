package io.segmenta.api.gateway;

import java.util.List;

/**
 * One physical bus.
 *
 * @param name as its transport names it
 * @param displays the ids of the displays on it
 * @param hanging whether a transaction has failed to return
 */
public record BusStatus(String name, List<String> displays, boolean hanging) {}
