package io.segmenta.transport.tca9548a;

import io.segmenta.api.gateway.Memory;
import io.segmenta.api.transport.BusName;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What must outlive this bundle and this process about the multiplexers on one bus. */
final class MultiplexerMemory {
  private final String usedPrefix;
  private final String ownerKey;
  private final String owner = Long.toHexString(ThreadLocalRandom.current().nextLong());
  private final Supplier<@Nullable Memory> source;

  MultiplexerMemory(BusName bus, Supplier<@Nullable Memory> source) {
    this.usedPrefix = "tca9548a/used/" + bus + "/";
    this.ownerKey = "tca9548a/owner/" + bus;
    this.source = source;
  }

  /** Notes that the multiplexer at this address may be left with a channel open. */
  void remember(int address) {
    Memory memory = source.get();
    if (memory != null && memory.recall(usedPrefix + address).isEmpty()) {
      memory.save(usedPrefix + address, "yes");
    }
  }

  void drop(int address) {
    Memory memory = source.get();
    if (memory != null) {
      memory.forget(usedPrefix + address);
    }
  }

  List<Integer> remembered() {
    Memory memory = source.get();
    return IntStream.rangeClosed(0x70, 0x77)
        .filter(address -> memory != null && memory.recall(usedPrefix + address).isPresent())
        .boxed()
        .toList();
  }

  /**
   * Marks this instance as the last to switch on this bus, and tells whether another was before.
   * During a swap, displays on the old and on the new version of this bundle take turns.
   */
  boolean takeOver() {
    Memory memory = source.get();
    if (memory == null || owner.equals(memory.recall(ownerKey).orElse(null))) {
      return false;
    }
    memory.keep(ownerKey, owner);
    return true;
  }
}
