package io.segmenta.release.gateway;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.Health;
import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Rejection;
import io.segmenta.api.install.InstallFailure;
import io.segmenta.release.trial.GatewayProbe;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Looks the gateway's services up at each use, since a release may be replacing any of them. */
final class ServiceProbe implements GatewayProbe {
  private final BundleContext context;
  private final Supplier<Optional<BrokerLink>> link;

  ServiceProbe(BundleContext context, Supplier<Optional<BrokerLink>> link) {
    this.context = context;
    this.link = link;
  }

  @Override
  public Set<String> workingDisplays() {
    return ask(Gateway.class, Gateway::displays).orElse(List.of()).stream()
        .filter(display -> display.health().online())
        .map(Display::id)
        .collect(Collectors.toSet());
  }

  @Override
  public Optional<InstallFailure> trouble(Set<String> displays) {
    Optional<BrokerLink> now = link.get();
    if (now.isEmpty()) {
      return Optional.of(
          new InstallFailure("no bundle offers the connection to the broker", false));
    }
    if (!now.get().takesReleases()) {
      return Optional.of(new InstallFailure("the broker was lost", true));
    }
    return ask(Gateway.class, gateway -> trouble(gateway, displays))
        .orElse(Optional.of("the core does not run"))
        .map(cause -> new InstallFailure(cause, true));
  }

  private static Optional<String> trouble(Gateway gateway, Set<String> displays) {
    for (String id : displays) {
      Optional<Health> health = gateway.display(id).map(Display::health);
      if (gateway.configuredDisplays().contains(id) && !health.map(Health::online).orElse(false)) {
        String why = health.flatMap(Health::reason).map(reason -> ": " + reason).orElse("");
        return Optional.of("the display " + id + " stopped working" + why);
      }
    }
    return Optional.empty();
  }

  @Override
  public List<String> reload() {
    return ask(ConfigurationFiles.class, ConfigurationFiles::reload)
        .flatMap(rejection -> rejection.map(Rejection::faults))
        .orElse(List.of());
  }

  @Override
  public void pause(Duration time) throws InterruptedException {
    Thread.sleep(time.toMillis());
  }

  private <S, T> Optional<T> ask(Class<S> type, Function<S, T> question) {
    ServiceReference<S> reference = context.getServiceReference(type);
    if (reference == null) {
      return Optional.empty();
    }
    try {
      return Optional.ofNullable(context.getService(reference)).map(question);
    } finally {
      context.ungetService(reference);
    }
  }
}
