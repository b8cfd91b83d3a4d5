package io.segmenta.core.plugin;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;

/** A driver set up for one display. */
public record Encoder(
    InstalledDriver driver, ChipModel model, Chip chip, Abilities abilities, boolean fullUpdates) {}
