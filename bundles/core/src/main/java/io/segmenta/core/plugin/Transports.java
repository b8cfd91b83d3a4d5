package io.segmenta.core.plugin;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Protocol;
import io.segmenta.api.transport.Transport;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;

/** The installed transports, and the routes that they offer. For one thread. */
public final class Transports {
  private final List<InstalledTransport> installed = new ArrayList<>();
  private final Map<String, InstalledTransport> byScheme = new HashMap<>();
  private final ExecutorService guardThreads;

  public Transports(ExecutorService guardThreads) {
    this.guardThreads = guardThreads;
  }

  public void add(Provenance provenance, Transport transport) {
    installed.add(new InstalledTransport(provenance, transport, new Guard(guardThreads)));
    installed.sort(
        Comparator.comparing(InstalledTransport::provenance, Provenance.BY_RANK.reversed()));
    byScheme.clear();
  }

  public void remove(long serviceId) {
    installed.removeIf(transport -> transport.provenance().serviceId() == serviceId);
    byScheme.clear();
  }

  /**
   * Checks an endpoint with each transport on its way.
   *
   * @throws RefusedException if one of them refuses it
   * @throws PluginException if one is missing or broken, with a whole sentence
   */
  public Route route(Endpoint asWritten) throws PluginException {
    List<InstalledTransport> chain = new ArrayList<>();
    BusName bus = spell(asWritten, chain);
    InstalledTransport bottom = chain.get(chain.size() - 1);
    String physicalBus = ask(bottom, transport -> transport.physicalBus(bus.root()));
    Endpoint endpoint =
        asWritten.protocol() == Protocol.I2C
            ? Endpoint.i2c(bus, asWritten.address())
            : Endpoint.spi(bus, asWritten.spiMode(), asWritten.spiHz());
    return new Route(endpoint.withChip(asWritten.chip(), asWritten.options()), chain, physicalBus);
  }

  private BusName spell(Endpoint endpoint, List<InstalledTransport> chain) throws PluginException {
    BusName bus = endpoint.bus();
    InstalledTransport serving = serving(bus.scheme());
    chain.add(serving);
    String location = ask(serving, transport -> transport.check(endpoint));
    Optional<BusName> parent =
        bus.parent().isEmpty() ? Optional.empty() : Optional.of(spell(endpoint.onParent(), chain));
    return new BusName(bus.scheme(), location, parent);
  }

  private InstalledTransport serving(String scheme) throws PluginException {
    InstalledTransport known = byScheme.get(scheme);
    if (known != null) {
      return known;
    }
    PluginException failure =
        new PluginException(
            "no transport for " + Words.quote(scheme + ":") + " buses is installed");
    for (InstalledTransport candidate : installed) {
      try {
        if (ask(candidate, transport -> transport.serves(scheme))) {
          byScheme.put(scheme, candidate);
          return candidate;
        }
      } catch (PluginException e) {
        failure = e;
      }
    }
    throw failure;
  }

  private static <T> T ask(InstalledTransport installed, Function<Transport, T> question)
      throws PluginException {
    try {
      if (installed.guard().isBusy()) {
        throw new PluginException("hangs");
      }
      return installed.guard().call(() -> requireNonNull(question.apply(installed.transport())));
    } catch (PluginException e) {
      throw new PluginException("the transport " + installed.provenance() + " " + e.whatItDid());
    }
  }
}
