package io.segmenta.support.linux;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.transport.BusName;
import java.io.File;
import java.io.IOException;

/** What holds for the device node of every bus. */
final class DeviceNodes {
  private DeviceNodes() {}

  static void requireRoot(BusName bus) {
    if (bus.parent().isPresent()) {
      throw new RefusedException(
          bus.scheme()
              + ":"
              + bus.location()
              + " is a bus of this machine, so no '@' can follow it; a multiplexer comes first, as"
              + " in tca9548a:0x70.3@i2c:1");
    }
  }

  static void requireUsable(String node, String group, String howToEnable) throws IOException {
    File file = new File(node);
    if (!file.exists()) {
      throw new IOException(node + " does not exist: " + howToEnable);
    }
    if (!file.canRead() || !file.canWrite()) {
      String user = System.getProperty("user.name");
      throw new IOException(
          "no permission to open %s: run 'sudo usermod -aG %s %s', and restart the service or log in again"
              .formatted(node, group, user));
    }
  }
}
