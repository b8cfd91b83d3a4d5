package io.segmenta.api.display;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Endpoint;
import java.util.List;
import java.util.Optional;

/**
 * What a display is made of.
 *
 * @param chip the chip's id, or the configured name while no driver knows it
 * @param bus the configured bus
 * @param endpoint the chip's place on it, once a driver has named the defaults
 * @param abilities what the chip can do, once a driver has said
 * @param panelName the configured panel, else the display's id, under which a panel is looked for
 * @param panel the glass, unless it has no panel yet
 * @param pages the names of the pages, in order
 */
public record Description(
    String chip,
    BusName bus,
    Optional<Endpoint> endpoint,
    Optional<Abilities> abilities,
    String panelName,
    Optional<Panel> panel,
    List<String> pages) {}
