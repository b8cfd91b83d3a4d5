package io.segmenta.core.display;

import io.segmenta.api.gateway.Problems;
import io.segmenta.core.device.DeviceContext;
import io.segmenta.core.state.StateStore;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.Values;
import io.segmenta.internal.display.PublishListener;

/** What every display needs from the rest of the core. */
record DisplayContext(
    Time time,
    StateStore store,
    Values values,
    Problems problems,
    PublishListener listener,
    DeviceContext devices) {}
