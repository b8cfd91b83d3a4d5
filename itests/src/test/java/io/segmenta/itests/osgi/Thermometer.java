package io.segmenta.itests.osgi;

import io.segmenta.api.display.Display;

/** What a user would write: a component of a bundle of their own. */
public final class Thermometer {
  public Thermometer(Display meter) {
    meter.show("215");
  }
}
