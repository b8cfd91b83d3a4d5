package io.segmenta.api.gateway;

import io.segmenta.api.display.Plugin;
import java.util.List;
import java.util.Optional;

/**
 * One installed driver.
 *
 * @param plugin its bundle
 * @param chips the ids of its chips
 * @param serving false if another version is preferred, or it has been set aside
 * @param problem why it has been set aside
 */
public record DriverStatus(
    Plugin plugin, List<String> chips, boolean serving, Optional<String> problem) {}
