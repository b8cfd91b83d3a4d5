package io.segmenta.core.bus;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.transport.ConfiguredChip;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Opener;
import io.segmenta.core.plugin.Route;
import io.segmenta.core.time.Threads;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A port's connection, opened when needed. Only the turn that has the bus touches it. */
final class LazyConnection implements Opener {
  private static final Logger LOG = LoggerFactory.getLogger(LazyConnection.class);

  /** Longer than the last frame on a slow GPIO bus, and too short to pass for a hang. */
  private static final Duration HANDOVER_TIMEOUT = Duration.ofMillis(500);

  private final Route route;
  private final TraceFile trace;
  private final Supplier<List<ConfiguredChip>> configuredChips;
  private volatile @Nullable Future<?> handover;
  private volatile @Nullable Connection connection;

  /**
   * @param handover the closing of ports that may hold its lines, which its first open waits for
   */
  LazyConnection(
      Route route,
      TraceFile trace,
      Supplier<List<ConfiguredChip>> configuredChips,
      Future<?> handover) {
    this.handover = handover;
    this.route = route;
    this.trace = trace;
    this.configuredChips = configuredChips;
  }

  Connection open(BusTurn turn) throws IOException {
    if (connection == null) {
      Future<?> earlier = handover;
      handover = null;
      if (earlier != null) {
        Threads.await(earlier, HANDOVER_TIMEOUT);
      }
      turn.setFirstOpen(route.isFirstOpen());
      try {
        turn.call(ProblemKind.BUS, () -> connection = open(route.endpoint()));
      } finally {
        turn.setFirstOpen(false);
      }
    }
    return requireNonNull(connection);
  }

  /** Tries to free a stuck bus, and closes. */
  void reset(BusTurn turn) {
    Connection failed = connection;
    if (failed != null) {
      quietly(turn, failed::recover);
      close(turn);
    }
  }

  void close(BusTurn turn) {
    Connection open = connection;
    connection = null;
    if (open != null) {
      quietly(turn, open::close);
    }
  }

  @Override
  public List<ConfiguredChip> configuredChips() {
    return configuredChips.get();
  }

  @Override
  public Connection open(Endpoint endpoint) throws IOException {
    Connection opened = requireNonNull(route.transportFor(endpoint.bus()).open(endpoint, this));
    // At the bottom, so that the trace shows a multiplexer's selections too.
    return endpoint.bus().parent().isEmpty()
        ? new TracedConnection(opened, endpoint, trace)
        : opened;
  }

  private void quietly(BusTurn turn, BusTurn.BusAction action) {
    try {
      turn.run(action);
    } catch (IOException e) {
      LOG.debug("Ignored on {}: {}", route.endpoint(), Words.cause(e));
    }
  }
}
