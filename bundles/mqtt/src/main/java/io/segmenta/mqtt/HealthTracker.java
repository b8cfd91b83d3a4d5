package io.segmenta.mqtt;

import io.segmenta.api.health.ProblemList;
import io.segmenta.mqtt.publishing.HealthPublisher;
import io.segmenta.support.health.GatewayHealth;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/** Follows every bundle's list of problems. */
final class HealthTracker extends ServiceTracker<ProblemList, ProblemList>
    implements HealthPublisher.Source {
  private final Runnable listener;

  HealthTracker(BundleContext context, Runnable listener) {
    super(context, ProblemList.class, null);
    this.listener = listener;
  }

  @Override
  public Optional<GatewayHealth> read() {
    GatewayHealth health = GatewayHealth.read(context);
    // Asked afterwards, since the stop may begin during the reading.
    boolean stopping = context.getBundle(Constants.SYSTEM_BUNDLE_ID).getState() == Bundle.STOPPING;
    return stopping ? Optional.empty() : Optional.of(health);
  }

  @Override
  public boolean needsPolling() {
    return GatewayHealth.hasReleasedBundles(context);
  }

  @Override
  public @Nullable ProblemList addingService(ServiceReference<ProblemList> reference) {
    ProblemList list = super.addingService(reference);
    if (list != null) {
      list.addListener(listener);
      listener.run();
    }
    return list;
  }

  @Override
  public void removedService(ServiceReference<ProblemList> reference, ProblemList list) {
    list.removeListener(listener);
    super.removedService(reference, list);
    listener.run();
  }
}
