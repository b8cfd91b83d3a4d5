package io.segmenta.support.linux;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Opener;
import io.segmenta.api.transport.Protocol;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** A device on {@code /dev/i2c-N}, and the words for what can go wrong with it. */
public final class I2cDevice {
  /** The scheme of these buses. */
  public static final String SCHEME = "i2c";

  /**
   * A read from this reserved address puts START, eight high bits and STOP on the wire. That frees
   * a chip that holds SDA low (BU91795MUF-M datasheet, figure 26).
   */
  public static final int RECOVERY_ADDRESS = 0x7F;

  /** The request that selects an address, from linux/i2c-dev.h. */
  public static final int I2C_SLAVE = 0x0703;

  private static final Set<String> NOT_ACKNOWLEDGED =
      Set.of("Remote I/O error", "No such device or address", "Input/output error");
  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,6}");

  private final Endpoint endpoint;
  private final int bus;

  /**
   * Reads an endpoint, touching no bus.
   *
   * @throws RefusedException if it is no device on such a bus
   */
  public I2cDevice(Endpoint endpoint) {
    String location = endpoint.bus().location();
    if (!NUMBER.matcher(location).matches()) {
      throw new RefusedException(
          Words.quote(location) + " is no I2C bus number: write i2c:1 for /dev/i2c-1");
    }
    DeviceNodes.requireRoot(endpoint.bus());
    if (!endpoint.protocol().fitsI2c()) {
      throw new RefusedException("this chip needs " + endpoint.protocol().needs());
    }
    int lowest = endpoint.mayUseReservedAddress() ? 0 : 0x08;
    if (endpoint.address() < lowest || endpoint.address() > 0x77) {
      throw new RefusedException(
          "0x%02x is no 7-bit I2C address: they run from 0x08 to 0x77"
              .formatted(endpoint.address()));
    }
    this.endpoint = endpoint;
    this.bus = Integer.parseInt(location);
  }

  /** Returns the machine's I²C buses. */
  public static List<String> buses() {
    return DeviceNodes.list(SCHEME, "i2c-", "1");
  }

  /** Opens a device with an opener of plain I²C devices, which an addressless one uses many of. */
  public static Connection open(Endpoint endpoint, Opener plain) throws IOException {
    return endpoint.protocol() == Protocol.ADDRESSLESS_I2C
        ? new AddresslessConnection(endpoint, plain)
        : plain.open(endpoint);
  }

  /**
   * Tells whether the address is acknowledged, by a write of no bytes on a descriptor of its own.
   */
  public boolean answers() throws IOException {
    requireNode();
    try (DeviceFile file = DeviceFile.open(node())) {
      try {
        file.ioctl(I2C_SLAVE, address());
      } catch (IOException e) {
        throw notSelected(Words.cause(e));
      }
      try {
        file.write(new byte[0]);
        return true;
      } catch (IOException e) {
        if (NOT_ACKNOWLEDGED.contains(Words.cause(e))) {
          return false;
        }
        throw failed(Words.cause(e));
      }
    }
  }

  /** Returns the number of the bus. */
  public int bus() {
    return bus;
  }

  /** Returns the 7-bit address. */
  public int address() {
    return endpoint.address();
  }

  /** Returns the path of the device node. */
  public String node() {
    return "/dev/i2c-" + bus;
  }

  /** Fails with advice unless the node is there and may be opened. */
  public void requireNode() throws IOException {
    DeviceNodes.requireUsable(
        node(),
        "i2c",
        "enable I2C ('sudo raspi-config nonint do_i2c 0' on a Raspberry Pi, elsewhere 'sudo"
            + " modprobe i2c-dev'); 'i2cdetect -l' lists the buses");
  }

  /** Returns the error for an address that the kernel would not select. */
  public IOException notSelected(String reason) {
    return new IOException(
        "cannot use %s (%s): if 'i2cdetect -y %d' shows UU there, unload the kernel's driver for it"
            .formatted(endpoint, reason, bus));
  }

  /** Returns the error for a failed transaction, given the C library's words for it. */
  public IOException failed(String reason) {
    // A failed write in Java, and so in Pi4J, gives only the message and no errno.
    String message =
        switch (reason) {
          case "Connection timed out",
              "Resource temporarily unavailable",
              "Device or resource busy" ->
              "the bus is stuck at %s (%s): look for a chip without power, a short or missing"
                  + " pull-ups on SDA and SCL";
          case "No such device" -> "the adapter of %s is gone (%s): plug it in again";
          case "Operation not supported" ->
              "the adapter of %s cannot do this transfer (%s): use one for I2C, not just SMBus";
          default -> "no answer at %s (%s): check the chip's power, its wiring and its address";
        };
    return new IOException(message.formatted(endpoint, reason));
  }
}
