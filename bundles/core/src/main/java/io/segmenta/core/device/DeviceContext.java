package io.segmenta.core.device;

import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemList;
import io.segmenta.core.bus.Buses;
import io.segmenta.core.plugin.InstalledDriver;
import io.segmenta.core.plugin.PluginException;
import io.segmenta.core.state.StateStore;
import io.segmenta.core.time.Time;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** What every device needs from the rest of the core. */
public record DeviceContext(
    Time time,
    Buses buses,
    StateStore store,
    Problems problems,
    ProblemList health,
    BiConsumer<InstalledDriver, PluginException> driverFailed,
    Supplier<HealthProblem> whyNoLayout) {}
