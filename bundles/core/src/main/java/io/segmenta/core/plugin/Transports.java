package io.segmenta.core.plugin;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Transport;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The installed transports, and the routes that they offer. For one thread. */
public final class Transports {
  private static final Logger LOG = LoggerFactory.getLogger(Transports.class);

  private final List<InstalledTransport> installed = new ArrayList<>();
  private final Map<String, InstalledTransport> byScheme = new HashMap<>();
  private final ExecutorService callThreads;

  /** The schemes that a transport of lower rank serves only until a slow one has answered. */
  private final Set<String> undecided = new HashSet<>();

  public Transports(ExecutorService callThreads) {
    this.callThreads = callThreads;
  }

  public void add(PluginOrigin pluginOrigin, Transport transport) {
    installed.add(
        new InstalledTransport(
            pluginOrigin, transport, new PluginCalls(callThreads), new OpenedProtocols()));
    installed.sort(
        Comparator.comparing(InstalledTransport::pluginOrigin, PluginOrigin.BY_RANK.reversed()));
    byScheme.clear();
  }

  public void remove(long serviceId) {
    installed.stream()
        .filter(transport -> transport.pluginOrigin().serviceId() == serviceId)
        .forEach(transport -> transport.calls().withdraw());
    installed.removeIf(transport -> transport.calls().isWithdrawn());
    byScheme.clear();
  }

  /** Tells whether routes may change once a slow transport has answered. */
  public boolean anyUndecided() {
    return !undecided.isEmpty();
  }

  /**
   * Checks an endpoint with each transport on its way.
   *
   * @throws RefusedException if one of them refuses it
   * @throws PluginException if one is missing or broken, with a whole sentence
   */
  public Route route(Endpoint asWritten) throws PluginException {
    List<InstalledTransport> chain = new ArrayList<>();
    BusName bus = resolve(asWritten, chain);
    InstalledTransport bottom = chain.get(chain.size() - 1);
    String physicalBus = call(bottom, bus.root(), transport -> transport.physicalBus(bus.root()));
    return new Route(asWritten.withBus(bus), chain, physicalBus);
  }

  private BusName resolve(Endpoint endpoint, List<InstalledTransport> chain)
      throws PluginException {
    BusName bus = endpoint.bus();
    InstalledTransport serving = serving(bus.scheme());
    chain.add(serving);
    String location = call(serving, endpoint, transport -> transport.check(endpoint));
    Optional<BusName> parent =
        bus.parent().isEmpty()
            ? Optional.empty()
            : Optional.of(resolve(endpoint.onParent(), chain));
    return new BusName(bus.scheme(), location, parent);
  }

  private InstalledTransport serving(String scheme) throws PluginException {
    InstalledTransport known = byScheme.get(scheme);
    if (known != null) {
      return known;
    }
    PluginException failure =
        PluginException.missing(
            "no transport for " + Words.quote(scheme + ":") + " buses is installed");
    boolean decided = true;
    for (InstalledTransport candidate : installed) {
      try {
        if (call(candidate, scheme, transport -> transport.serves(scheme))) {
          if (decided) {
            choose(scheme, candidate);
          }
          return candidate;
        }
      } catch (PluginException e) {
        failure = e;
        decided &= !e.isSlow();
        if (e.isSlow() && undecided.add(scheme)) {
          LOG.warn("For {} buses, {}; it is asked again later", scheme, e.whatItDid());
        }
      }
    }
    if (decided) {
      undecided.remove(scheme);
    }
    throw failure;
  }

  private void choose(String scheme, InstalledTransport transport) {
    byScheme.put(scheme, transport);
    if (undecided.remove(scheme)) {
      LOG.info("The transport {} serves {} buses", transport.pluginOrigin(), scheme);
    }
  }

  private static <T> T call(InstalledTransport installed, Object key, Function<Transport, T> method)
      throws PluginException {
    try {
      return installed.calls().call(key, () -> requireNonNull(method.apply(installed.transport())));
    } catch (PluginException e) {
      throw e.by("transport", installed.pluginOrigin());
    }
  }
}
