package io.segmenta.core.content;

import io.segmenta.core.commands.NotifyCommand;
import java.util.OptionalLong;

/**
 * A notification that shows or waits, as it passes from one core to the next.
 *
 * @param endsAt by the monotonic clock, if it shows and is not held
 */
public record PostedNotification(NotifyCommand command, OptionalLong endsAt) {}
