package io.segmenta.transport.pi4j;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The GPIO lines in use, by their Broadcom numbers. They outlive connections, because a released
 * INHb may fall and blank the glass.
 */
class GpioLines {
  private final Map<Integer, DigitalOutput> outputs = new HashMap<>();
  private @Nullable Context context;

  final synchronized void set(int line, boolean high) throws IOException {
    DigitalState level = high ? DigitalState.HIGH : DigitalState.LOW;
    try {
      DigitalOutput output = outputs.get(line);
      if (output == null) {
        outputs.put(line, claim(line, level));
      } else {
        output.state(level);
      }
    } catch (RuntimeException | LinkageError e) {
      if (outputs.isEmpty()) {
        // Pi4J looks for the GPIO chip only as a context starts.
        release();
      }
      throw new IOException(
          ("cannot drive GPIO line %d (%s): it takes a Raspberry Pi, a free line and a user in the"
                  + " group gpio; or tie INHb high and remove inhibit-pin")
              .formatted(line, Reasons.of(e)),
          e);
    }
  }

  final synchronized void release() {
    Context closing = context;
    context = null;
    outputs.clear();
    if (closing != null) {
      closing.shutdown();
    }
  }

  /** Returns what drives the lines. */
  DigitalOutputProvider newProvider() {
    if (Processor.isArmV6()) {
      throw new IllegalStateException("Pi4J has no GPIO library for a Pi 1 or Zero");
    }
    return GpioDDigitalOutputProvider.newInstance();
  }

  private DigitalOutput claim(int line, DigitalState level) {
    if (context == null) {
      // Service loading finds nothing in a bundle, and a hook would run before the last frame.
      context =
          Pi4J.newContextBuilder().noAutoDetect().disableShutdownHook().add(newProvider()).build();
    }
    return context
        .dout()
        .create(
            DigitalOutput.newConfigBuilder(context)
                .id("segmenta-" + line)
                .address(line)
                .initial(level)
                .build());
  }
}
