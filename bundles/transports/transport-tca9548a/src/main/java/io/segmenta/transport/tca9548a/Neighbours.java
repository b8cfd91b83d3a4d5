package io.segmenta.transport.tca9548a;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.ConfiguredChip;
import io.segmenta.api.transport.Endpoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Every display and multiplexer in the gateway's configuration, whether opened yet or not. */
final class Neighbours {
  private final List<Device> displays = new ArrayList<>();
  private final Set<Device> multiplexers = new LinkedHashSet<>();

  private record Device(String name, BusName bus, int address) {
    static Device switching(Channel channel) {
      return new Device("a multiplexer", channel.parent(), channel.multiplexer());
    }

    /** Tells whether this also receives every byte that is meant for a device at that place. */
    boolean alsoReceivesFor(Device other) {
      return address == other.address && leadsTo(other.bus);
    }

    private boolean leadsTo(BusName other) {
      return bus.equals(other) || other.parent().filter(this::leadsTo).isPresent();
    }
  }

  private Neighbours() {}

  static Neighbours in(List<ConfiguredChip> chips, List<String> announcedBuses) {
    Neighbours neighbours = new Neighbours();
    announcedBuses.forEach(neighbours::addMultiplexersOf);
    chips.forEach(neighbours::add);
    return neighbours;
  }

  Set<Integer> multiplexersOn(BusName bus) {
    return multiplexers.stream()
        .filter(multiplexer -> multiplexer.bus().equals(bus))
        .map(Device::address)
        .collect(Collectors.toSet());
  }

  /**
   * Fails if a multiplexer's address clashes on the way to this device. Clashes of two displays are
   * the core's to find, but it knows nothing of multiplexers' own addresses.
   */
  void requireAddressesFree(Endpoint endpoint) throws IOException {
    Device device = new Device("the chip", endpoint.bus(), endpoint.address());
    Device own = Device.switching(Channel.of(endpoint.bus()));
    for (Device display : displays) {
      requireNoClash(own, display);
    }
    for (Device multiplexer : multiplexers) {
      // Nested multiplexers are opened as devices too, and each is no clash with itself.
      if (!multiplexer.bus().equals(device.bus())) {
        requireNoClash(device, multiplexer);
      }
    }
  }

  private static void requireNoClash(Device device, Device other) throws IOException {
    if (other.alsoReceivesFor(device)) {
      throw new IOException(
          "0x%02x on %s is taken by %s on %s: change one address, or give each a channel of its own"
              .formatted(device.address(), device.bus(), other.name(), other.bus()));
    }
  }

  private void add(ConfiguredChip chip) {
    BusName bus = chip.endpoint().map(Endpoint::path).orElse(chip.bus());
    addMultiplexersOf(bus.toString());
    chip.endpoint()
        .filter(endpoint -> endpoint.protocol().fitsI2c())
        .ifPresent(at -> displays.add(new Device("display " + chip.display(), bus, at.address())));
  }

  private void addMultiplexersOf(String bus) {
    try {
      Channel.along(BusName.parse(bus)).forEach(on -> multiplexers.add(Device.switching(on)));
    } catch (RefusedException malformed) {
      // That display is never opened, and says why itself.
    }
  }
}
