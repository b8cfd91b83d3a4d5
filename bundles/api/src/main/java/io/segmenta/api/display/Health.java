package io.segmenta.api.display;

import java.util.List;
import java.util.Optional;

/**
 * Whether a display's chip is being reached.
 *
 * @param online false while a plug-in is missing, or writes fail or hang
 * @param reason why it is offline, or what it waits for
 * @param transports the bundles that carry its bytes, from the chip's bus downwards
 * @param counters its traffic since the core started
 * @param bindings each field, icon and bar that follows a topic
 */
public record Health(
    boolean online,
    Optional<String> reason,
    List<Plugin> transports,
    Counters counters,
    List<BindingStatus> bindings) {}
