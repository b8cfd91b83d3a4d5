package io.segmenta.core.bus;

import io.segmenta.core.plugin.Route;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** The GPIO lines that drivers use. Each is held until the last of its users lets go. */
final class SharedLines {
  private record Place(Route route, int line) {}

  private record Hold(LinePort port, Set<DriverLines> users) {}

  private final Map<Place, Hold> holds = new HashMap<>();
  private final Function<Route, LinePort> newPort;

  SharedLines(Function<Route, LinePort> newPort) {
    this.newPort = newPort;
  }

  synchronized LinePort hold(DriverLines user, Route route, int line) {
    Hold hold =
        holds.computeIfAbsent(
            new Place(route, line), place -> new Hold(newPort.apply(route), new HashSet<>()));
    hold.users().add(user);
    return hold.port();
  }

  /** Closes the lines that no other user holds. The result completes once they are closed. */
  synchronized CompletableFuture<?> release(DriverLines user) {
    holds.values().forEach(hold -> hold.users().remove(user));
    List<Hold> unused = holds.values().stream().filter(hold -> hold.users().isEmpty()).toList();
    holds.values().removeAll(unused);
    return CompletableFuture.allOf(
        unused.stream().map(hold -> hold.port().stop()).toArray(CompletableFuture<?>[]::new));
  }
}
