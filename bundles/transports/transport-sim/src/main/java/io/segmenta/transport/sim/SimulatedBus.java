package io.segmenta.transport.sim;

import io.segmenta.api.sim.EmulatorFactory;
import io.segmenta.api.sim.SimulatedChip;
import io.segmenta.api.sim.SimulatedFault;
import io.segmenta.api.sim.SimulatorListener;
import io.segmenta.api.transport.Endpoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** The wires of one {@code sim:NAME}: which chips hear a transaction, and whether it returns. */
final class SimulatedBus {
  private final SimulatorListener listener;
  private final Map<ChipLocation, ChipSocket> sockets = new ConcurrentHashMap<>();
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition released = lock.newCondition();
  private final Map<Integer, List<ChipSocket>> byAddress = new HashMap<>();
  private final Set<ChipSocket> hanging = new HashSet<>();
  private final List<ChipSocket> changed = new ArrayList<>();
  private boolean gone;

  SimulatedBus(SimulatorListener listener) {
    this.listener = listener;
  }

  Optional<SimulatedChip> chipAt(ChipLocation place) {
    return Optional.ofNullable(sockets.get(place));
  }

  ChipSocket connect(ChipLocation place, Endpoint endpoint, EmulatorFactory factory)
      throws IOException {
    lock.lock();
    try {
      ChipSocket socket = sockets.get(place);
      if (socket != null) {
        socket.connect(factory, endpoint);
        return socket;
      }
      socket = new ChipSocket(place, endpoint.toString(), this);
      socket.connect(factory, endpoint);
      add(socket);
      return socket;
    } finally {
      unlock();
    }
  }

  // A display that has moved behind a multiplexer, or from there, takes its old chip away.
  private void add(ChipSocket socket) {
    List<ChipSocket> sameAddress =
        byAddress.computeIfAbsent(socket.place.address(), address -> new ArrayList<>());
    for (ChipSocket old : List.copyOf(sameAddress)) {
      if (old.isAbandoned() && old.place.clashesWith(socket.place)) {
        sameAddress.remove(old);
        sockets.remove(old.place);
        release(old);
      }
    }
    sameAddress.add(socket);
    sockets.put(socket.place, socket);
    changed(socket);
  }

  void disconnect(ChipSocket socket) {
    lock.lock();
    try {
      socket.disconnect();
    } finally {
      unlock();
    }
  }

  /** Writes to the socket's address, and then reads. Whichever chips are connected hear it. */
  byte[] transact(ChipSocket target, byte[] bytes, int readCount) throws IOException {
    lock.lock();
    try {
      // Like a call into a stuck kernel driver, this ignores interrupts.
      while (!hanging.isEmpty() && !gone) {
        released.awaitUninterruptibly();
      }
      if (gone) {
        throw new IOException("the simulated buses have been stopped");
      }
      target.requireEmulator();
      List<ChipSocket> receivers = exposedAt(target.place.address());
      if (receivers.isEmpty()) {
        throw new IOException("no answer from " + target + whySilent(target));
      }
      return deliver(receivers, bytes, readCount);
    } finally {
      unlock();
    }
  }

  private byte[] deliver(List<ChipSocket> receivers, byte[] bytes, int readCount)
      throws IOException {
    byte[] answer = new byte[readCount];
    Arrays.fill(answer, (byte) 0xFF);
    for (ChipSocket receiver : receivers) {
      if (bytes.length > 0 || readCount == 0) {
        receiver.write(bytes);
      }
      byte[] own = readCount > 0 ? receiver.read(readCount) : answer;
      for (int i = 0; i < Math.min(readCount, own.length); i++) {
        answer[i] &= own[i];
      }
      if (receiver.isMultiplexer()) {
        byAddress.keySet().forEach(this::exposedAt);
      }
    }
    return answer;
  }

  /** Returns the chips that answer at an address. More than one is a breach. */
  private List<ChipSocket> exposedAt(int address) {
    List<ChipSocket> exposed = new ArrayList<>(1);
    for (ChipSocket socket : byAddress.getOrDefault(address, List.of())) {
      if (socket.answers() && isConnected(socket.place)) {
        exposed.add(socket);
      }
    }
    if (exposed.size() > 1) {
      String breach = "one address is exposed more than once: " + exposed;
      exposed.forEach(socket -> socket.breach(breach));
    }
    return exposed;
  }

  private boolean isConnected(ChipLocation place) {
    for (int hop = 0; hop < place.route().size(); hop++) {
      if (place.route().get(hop) instanceof ChipLocation.Channel channel) {
        ChipSocket multiplexer = sockets.get(place.before(hop, channel.multiplexer()));
        if (multiplexer == null || !multiplexer.connects(channel.number())) {
          return false;
        }
      }
    }
    return true;
  }

  private String whySilent(ChipSocket socket) {
    return socket.answers() ? ": its channel is not selected" : " (a simulated fault)";
  }

  void setLine(ChipSocket socket, int line, boolean high) throws IOException {
    lock.lock();
    try {
      socket.setLine(line, high);
    } finally {
      unlock();
    }
  }

  void inject(ChipSocket socket, SimulatedFault fault) throws IOException {
    lock.lock();
    try {
      if (fault == SimulatedFault.HANG) {
        hanging.add(socket);
      } else if (fault == SimulatedFault.HEAL) {
        release(socket);
      }
      socket.applyFault(fault);
    } finally {
      unlock();
    }
  }

  private void release(ChipSocket socket) {
    hanging.remove(socket);
    released.signalAll();
  }

  <T> T inspect(Supplier<T> view) {
    lock.lock();
    try {
      return view.get();
    } finally {
      unlock();
    }
  }

  /** Drops the emulators of a factory, and tells whether there were any. */
  boolean forget(EmulatorFactory factory) {
    return inspect(
        () -> {
          boolean any = false;
          for (ChipSocket socket : sockets.values()) {
            any |= socket.forget(factory);
          }
          return any;
        });
  }

  /** Fails every transaction from now on, those that hang included. */
  void shutDown() {
    lock.lock();
    try {
      gone = true;
      released.signalAll();
    } finally {
      unlock();
    }
  }

  /** Notes, under the lock, that listeners must hear of a chip. */
  void changed(ChipSocket socket) {
    if (!changed.contains(socket)) {
      changed.add(socket);
    }
  }

  // Listeners are foreign code, so they are called once the lock is free.
  private void unlock() {
    List<ChipSocket> news = List.copyOf(changed);
    changed.clear();
    lock.unlock();
    news.forEach(listener::pictureChanged);
  }
}
