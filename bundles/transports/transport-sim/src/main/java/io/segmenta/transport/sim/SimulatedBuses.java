package io.segmenta.transport.sim;

import io.segmenta.api.sim.EmulatorFactory;
import io.segmenta.api.sim.SimulatedChip;
import io.segmenta.api.sim.Simulator;
import io.segmenta.api.sim.SimulatorListener;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Transport;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All simulated buses and their chips. It has no thread, and needs no framework. */
public final class SimulatedBuses implements Simulator, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SimulatedBuses.class);

  private final Map<String, SimulatedBus> buses = new ConcurrentHashMap<>();
  private final List<Offer> offers = new CopyOnWriteArrayList<>();
  private final List<SimulatorListener> listeners = new CopyOnWriteArrayList<>();

  private record Offer(EmulatorFactory factory, Set<String> chips, int ranking) {}

  /** Starts with the emulators of these factories, and no chip. */
  public SimulatedBuses(EmulatorFactory... factories) {
    addFactory(Tca9548a.FACTORY, Integer.MAX_VALUE);
    for (EmulatorFactory factory : factories) {
      addFactory(factory, 0);
    }
  }

  public Transport transport() {
    return new SimTransport(this);
  }

  @Override
  public Optional<SimulatedChip> chipAt(Endpoint endpoint) {
    if (!endpoint.path().root().scheme().equals(ChipLocation.SCHEME)) {
      return Optional.empty();
    }
    ChipLocation place = ChipLocation.of(endpoint);
    SimulatedBus bus = buses.get(place.bus());
    return bus == null ? Optional.empty() : bus.chipAt(place);
  }

  /** Ends every hang, and fails the connections that are still open. */
  @Override
  public void close() {
    buses.values().forEach(SimulatedBus::shutDown);
  }

  Connection open(Endpoint endpoint) throws IOException {
    Offer offer = offerFor(endpoint.chip());
    ChipLocation place = ChipLocation.of(endpoint);
    SimulatedBus bus = buses.computeIfAbsent(place.bus(), name -> new SimulatedBus(this::tell));
    ChipSocket socket = bus.connect(place, endpoint, offer.factory());
    // The factory may have left meanwhile, too early to see this chip.
    if (!offers.contains(offer)) {
      bus.forget(offer.factory());
    }
    return new SimConnection(bus, socket, endpoint.protocol());
  }

  /** Returns the offer of the highest ranking, and among equals the latest. */
  private Offer offerFor(String chip) throws IOException {
    Offer best = null;
    for (Offer offer : offers) {
      if (offer.chips().contains(chip) && (best == null || offer.ranking() >= best.ranking())) {
        best = offer;
      }
    }
    if (best == null) {
      throw new IOException(
          "no emulator of the chip "
              + Words.quote(chip)
              + " is installed: put a bundle that has one into deploy/, or use a real bus");
    }
    return best;
  }

  void addFactory(EmulatorFactory factory, int ranking) {
    offers.add(new Offer(factory, Set.copyOf(factory.chips()), ranking));
  }

  /** Lets go of a factory and all that it made, and tells whether a chip lost its emulator. */
  boolean removeFactory(EmulatorFactory factory) {
    offers.removeIf(offer -> offer.factory().equals(factory));
    boolean any = false;
    for (SimulatedBus bus : buses.values()) {
      any |= bus.forget(factory);
    }
    return any;
  }

  void addListener(SimulatorListener listener) {
    listeners.add(listener);
  }

  void removeListener(SimulatorListener listener) {
    listeners.remove(listener);
  }

  private void tell(SimulatedChip chip) {
    for (SimulatorListener listener : listeners) {
      try {
        listener.pictureChanged(chip);
      } catch (RuntimeException | LinkageError e) {
        removeListener(listener);
        LOG.warn("A listener of simulated chips failed, and will hear no more", e);
      }
    }
  }
}
