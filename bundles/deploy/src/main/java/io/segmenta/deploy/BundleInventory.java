package io.segmenta.deploy;

import io.segmenta.api.display.Plugin;
import io.segmenta.api.install.InstallListener;
import io.segmenta.api.install.InstalledBundle;
import io.segmenta.deploy.ledger.Entry;
import io.segmenta.support.plugins.Precedence;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lists the bundles, and tells listeners when that list changes, each on a thread of its own. */
final class BundleInventory {
  private static final Logger LOG = LoggerFactory.getLogger(BundleInventory.class);

  private final BundleContext context;
  private final SnapshotReader snapshots;
  private final Executor threads;

  /** The listeners that are being called, and whether each is to be called once more. */
  private final Map<ServiceReference<InstallListener>, Boolean> calls = new ConcurrentHashMap<>();

  private volatile List<InstalledBundle> setAside = List.of();
  private List<?> lastListed = List.of();

  BundleInventory(BundleContext context, SnapshotReader snapshots, Executor threads) {
    this.context = context;
    this.snapshots = snapshots;
    this.threads = threads;
  }

  List<InstalledBundle> bundles() {
    Map<Plugin, String> problems = new HashMap<>();
    snapshots
        .drivers()
        .forEach(it -> it.problem().ifPresent(why -> problems.put(it.plugin(), why)));
    List<InstalledBundle> entries = new ArrayList<>(setAside);
    Arrays.stream(context.getBundles())
        .filter(bundle -> bundle.getBundleId() != 0 && !isStuck(bundle))
        .collect(Collectors.groupingBy(bundle -> pluginOf(bundle).bundle()))
        .values()
        .forEach(versions -> entries.addAll(describe(versions, problems)));
    entries.sort(
        Comparator.comparing((InstalledBundle it) -> it.plugin().bundle())
            .thenComparing(InstalledBundle::origin)
            .thenComparing(it -> it.plugin().file()));
    return List.copyOf(entries);
  }

  /** Calls the listeners if the bundles or releases have changed. For one thread at a time. */
  void update(List<InstalledBundle> jars, List<Entry> releases) {
    setAside = jars;
    try {
      var listeners = context.getServiceReferences(InstallListener.class, null);
      if (!listeners.isEmpty() && hasChanged(releases)) {
        listeners.forEach(this::callLater);
      }
    } catch (InvalidSyntaxException e) {
      throw new AssertionError(e);
    }
  }

  private boolean hasChanged(List<Entry> releases) {
    List<?> before = lastListed;
    lastListed = List.of(bundles(), releases);
    return !lastListed.equals(before);
  }

  private void callLater(ServiceReference<InstallListener> listener) {
    if (!calls.merge(listener, false, (was, unused) -> true)) {
      threads.execute(
          () -> {
            do {
              calls.put(listener, false);
              call(listener);
            } while (!calls.remove(listener, false));
          });
    }
  }

  private void call(ServiceReference<InstallListener> reference) {
    try {
      InstallListener listener = context.getService(reference);
      if (listener != null) {
        try {
          listener.installationChanged();
        } finally {
          context.ungetService(reference);
        }
      }
    } catch (RuntimeException | Error e) {
      LOG.error("An install listener threw {}", Words.cause(e));
    }
  }

  private boolean isStuck(Bundle bundle) {
    return bundle.getState() == Bundle.STARTING
        && setAside.stream().anyMatch(jar -> jar.plugin().equals(pluginOf(bundle)));
  }

  private static List<InstalledBundle> describe(
      List<Bundle> versions, Map<Plugin, String> problems) {
    List<Bundle> working =
        versions.stream().filter(it -> !problems.containsKey(pluginOf(it))).toList();
    List<Bundle> best = Precedence.bestFirst(working, Precedence::of);
    return versions.stream()
        .map(
            bundle ->
                new InstalledBundle(
                    pluginOf(bundle),
                    Precedence.originOf(bundle),
                    best.indexOf(bundle) == 0,
                    Optional.ofNullable(problems.get(pluginOf(bundle)))))
        .toList();
  }

  private static Plugin pluginOf(Bundle bundle) {
    String file = Words.oneLine(Precedence.fileOf(bundle));
    String name = Objects.requireNonNullElse(bundle.getSymbolicName(), file);
    return new Plugin(name, bundle.getVersion().toString(), file);
  }
}
