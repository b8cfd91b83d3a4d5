package io.segmenta.transport.sim;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.glass.Picture;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.sim.Emulator;
import io.segmenta.api.sim.EmulatorFactory;
import io.segmenta.api.sim.SimulatedChip;
import io.segmenta.api.sim.SimulatedFault;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.internal.sim.Acknowledging;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The chip at one place, with its faults and breaches. Its emulator may be replaced or gone. Its
 * bus's lock guards it, but the picture can be read at any time.
 */
final class ChipSocket implements SimulatedChip {
  private static final Logger LOG = LoggerFactory.getLogger(ChipSocket.class);
  private static final int MAX_BREACHES = 32;

  final ChipLocation place;
  private final String name;
  private final SimulatedBus bus;
  private final Random random;
  private final List<String> breaches = new CopyOnWriteArrayList<>();
  private @Nullable EmulatorPair pair;
  private boolean silent;
  private boolean cutsNextWrite;
  private int connections;
  private volatile Picture picture = Picture.DARK;

  ChipSocket(ChipLocation place, String name, SimulatedBus bus) {
    this.place = place;
    this.name = name;
    this.bus = bus;
    // Seeded by the place, so that a run can be repeated.
    this.random = new Random(name.hashCode());
  }

  /** Keeps the chip as it is, unless it is now another chip or sits on another board. */
  void connect(EmulatorFactory factory, Endpoint endpoint) throws IOException {
    if (pair == null || !pair.areFor(factory, endpoint)) {
      try {
        pair = EmulatorPair.create(factory, endpoint, random.nextLong());
      } catch (RuntimeException | LinkageError e) {
        throw broken(e);
      }
      use(both -> true);
    }
    connections++;
  }

  void disconnect() {
    connections--;
  }

  boolean isAbandoned() {
    return connections == 0;
  }

  /** Drops an emulator that came from this factory, and tells whether there was one. */
  boolean forget(EmulatorFactory factory) {
    if (pair == null || !pair.factory().equals(factory)) {
      return false;
    }
    pair = null;
    show(Picture.DARK);
    return true;
  }

  void requireEmulator() throws IOException {
    if (pair == null) {
      throw new IOException("the emulator of the chip at " + name + " has been removed");
    }
  }

  boolean answers() {
    return pair != null && !silent;
  }

  boolean isMultiplexer() {
    return pair != null && pair.actual() instanceof Tca9548a;
  }

  boolean connects(int channel) {
    return pair != null && pair.actual() instanceof Tca9548a mux && mux.connects(channel);
  }

  void write(byte[] bytes) throws IOException {
    boolean cut = cutsNextWrite;
    cutsNextWrite = false;
    int length = cut ? random.nextInt(Math.max(1, bytes.length)) : bytes.length;
    boolean acknowledged =
        use(
            both -> {
              both.faultless().write(bytes.clone());
              both.actual().write(Arrays.copyOf(bytes, length));
              return Acknowledging.tookLastWrite(both.actual());
            });
    if (cut) {
      throw new IOException(
          "a write to %s was cut short after %d of %d bytes (a simulated fault)"
              .formatted(name, length, bytes.length));
    }
    if (!acknowledged) {
      throw new IOException("no answer from " + name + " in the middle of a write");
    }
  }

  byte[] read(int count) throws IOException {
    return use(
        both -> {
          both.faultless().read(count);
          return both.actual().read(count);
        });
  }

  void setLine(int line, boolean high) throws IOException {
    use(
        both -> {
          both.faultless().setLine(line, high);
          both.actual().setLine(line, high);
          return true;
        });
  }

  /** Takes a fault of the chip's own. A hang is its bus's. */
  void applyFault(SimulatedFault fault) throws IOException {
    switch (fault) {
      case NO_ANSWER -> silent = true;
      case CUT_SHORT -> cutsNextWrite = true;
      case POWER_LOSS -> changeChip(Emulator::losePower);
      case FLIP_BITS -> changeChip(Emulator::flipBits);
      case HEAL -> {
        silent = false;
        cutsNextWrite = false;
      }
      case HANG -> {}
    }
  }

  private void changeChip(Consumer<Emulator> fault) throws IOException {
    use(
        both -> {
          fault.accept(both.actual());
          return true;
        });
  }

  // What a plug-in's emulator throws becomes a bus error, or the driver would get the blame.
  private <T> T use(Function<EmulatorPair, T> action) throws IOException {
    requireEmulator();
    EmulatorPair both = requireNonNull(pair);
    try {
      T result = action.apply(both);
      both.actual().takeBreaches();
      both.faultless().takeBreaches().forEach(this::breach);
      show(both.actual().picture());
      return result;
    } catch (RuntimeException | LinkageError e) {
      throw broken(e);
    }
  }

  // Without the cause, whose stack trace would pin the plug-in's classes.
  private IOException broken(Throwable failure) {
    return new IOException(
        "the emulator of the chip at " + name + " failed: " + Words.cause(failure));
  }

  private void show(Picture now) {
    if (!now.equals(picture)) {
      picture = now;
      bus.changed(this);
    }
  }

  void breach(String what) {
    if (!breaches.contains(what)) {
      LOG.warn("The simulated chip at {} saw a breach of its datasheet: {}", name, what);
      breaches.add(what);
      if (breaches.size() > MAX_BREACHES) {
        breaches.remove(0);
      }
    }
  }

  @Override
  public Picture picture() {
    return picture;
  }

  @Override
  public Map<String, String> settings() {
    return bus.inspect(() -> pair == null ? Map.of() : new TreeMap<>(pair.actual().settings()));
  }

  @Override
  public List<String> breaches() {
    return List.copyOf(breaches);
  }

  @Override
  public void inject(SimulatedFault fault) {
    try {
      bus.inject(this, fault);
    } catch (IOException e) {
      LOG.warn("The fault was not injected: {}", e.getMessage());
    }
  }

  @Override
  public void setKey(int key, boolean down) {
    if (key < 0 || key >= Long.SIZE) {
      throw new RefusedException("keys are numbered from 0 to 63, not " + key);
    }
    bus.inspect(
        () -> {
          try {
            changeChip(emulator -> emulator.setKey(key, down));
          } catch (IOException e) {
            LOG.warn("The key was not pressed: {}", e.getMessage());
          }
          return true;
        });
  }

  @Override
  public String toString() {
    return name;
  }
}
