package io.segmenta.transport.tca9548a;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The multiplexers that sit side by side on one bus, of whose channels at most one is open. */
final class MultiplexerGroup {
  private static final int NONE = 0;
  private static final int UNKNOWN = -1;

  private final MultiplexerMemory notes;
  private final SortedMap<Integer, Multiplexer> multiplexers = new TreeMap<>();
  private Set<Integer> configured = Set.of();
  private @Nullable Channel selected;

  /** Writes control bytes. */
  interface Switches {
    void set(int address, int mask) throws IOException;
  }

  private static final class Multiplexer {
    int mask = UNKNOWN;
    int connections;
  }

  MultiplexerGroup(MultiplexerMemory notes) {
    this.notes = notes;
  }

  /**
   * Takes on a connection. An earlier run may have left a channel open on any multiplexer that is
   * configured now or was then.
   */
  synchronized void join(int address, Set<Integer> configured) {
    this.configured = configured;
    at(address).connections++;
    notes.remember(address);
    configured.forEach(this::at);
    notes.remembered().forEach(this::at);
    selected = null;
  }

  /** Lets a connection go, and disconnects its channel unless another is known to be selected. */
  synchronized void leave(Channel channel, Switches switches) throws IOException {
    Multiplexer multiplexer = at(channel.multiplexer());
    multiplexer.connections--;
    claim();
    if (multiplexer.mask == UNKNOWN || multiplexer.mask == channel.mask()) {
      set(channel.multiplexer(), NONE, switches);
    }
  }

  synchronized void select(Channel channel, Switches switches) throws IOException {
    claim();
    if (selected != null
        && selected.multiplexer() == channel.multiplexer()
        && selected.number() == channel.number()) {
      return;
    }
    for (int other : List.copyOf(multiplexers.keySet())) {
      if (other != channel.multiplexer()) {
        disconnect(other, channel.multiplexer(), switches);
      }
    }
    if (at(channel.multiplexer()).mask != channel.mask()) {
      set(channel.multiplexer(), channel.mask(), switches);
    }
    selected = channel;
  }

  synchronized void forget() {
    selected = null;
    multiplexers.values().forEach(multiplexer -> multiplexer.mask = UNKNOWN);
  }

  private void claim() {
    if (notes.takeOver()) {
      forget();
    }
  }

  private void disconnect(int address, int ownAddress, Switches switches) throws IOException {
    Multiplexer multiplexer = at(address);
    if (multiplexer.mask != NONE && !answers(address, switches)) {
      // A fault of the whole bus ends here. But one that stays silent on a working bus is absent or
      // has no power, so it connects nothing and must not hold up its neighbours.
      set(ownAddress, NONE, switches);
      if (!answers(address, switches)) {
        multiplexer.mask = NONE;
      }
    }
    if (multiplexer.connections == 0 && !configured.contains(address)) {
      multiplexers.remove(address);
      notes.drop(address);
    }
  }

  private boolean answers(int address, Switches switches) {
    try {
      set(address, NONE, switches);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private void set(int address, int mask, Switches switches) throws IOException {
    Multiplexer multiplexer = at(address);
    selected = null;
    multiplexer.mask = UNKNOWN;
    switches.set(address, mask);
    multiplexer.mask = mask;
  }

  private Multiplexer at(int address) {
    return multiplexers.computeIfAbsent(address, absent -> new Multiplexer());
  }
}
