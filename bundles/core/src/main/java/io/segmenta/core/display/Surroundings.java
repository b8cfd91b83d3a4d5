package io.segmenta.core.display;

import io.segmenta.api.display.DisplayListener;
import io.segmenta.api.gateway.Problems;
import io.segmenta.core.bus.Buses;
import io.segmenta.core.plugin.InstalledDriver;
import io.segmenta.core.state.Store;
import io.segmenta.core.time.Time;
import java.util.function.BiConsumer;

/** What every display needs from the rest of the core. */
record Surroundings(
    Time time,
    Buses buses,
    Store store,
    Problems problems,
    DisplayListener listener,
    BiConsumer<InstalledDriver, String> driverFailed) {}
