package io.segmenta.api.transport;

import java.io.IOException;

/** A bus has no GPIO lines of its own. The platform then uses those of the machine. */
public final class NoLinesException extends IOException {
  private static final long serialVersionUID = 1;

  public NoLinesException(int line) {
    super(
        "this bus has no GPIO lines, so GPIO line "
            + line
            + " needs transport-gpio: install it, or tie INHb high and remove inhibit-pin");
  }
}
