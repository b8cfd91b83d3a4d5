package io.segmenta.config;

import io.segmenta.api.driver.Driver;
import io.segmenta.api.gateway.Checker;
import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.layout.Panels;
import io.segmenta.api.transport.Transport;
import io.segmenta.internal.config.RunningConfiguration;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.spi.ToolProvider;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps Configuration Admin in step with the files. As a tool, it tells a launcher whether the
 * gateway can start, and returns when the glasses are lit, so that other work can wait for that.
 */
@Component(immediate = true, property = "name=first-load")
public final class FirstLoad implements ToolProvider {
  private static final Logger LOG = LoggerFactory.getLogger(FirstLoad.class);

  /** As often as a display reports an outage that keeps coming back. */
  private static final Duration REMINDER = Duration.ofMinutes(10);

  /** A bus that hangs must not keep the shell and the page from starting. */
  private static final Duration FIRST_FRAME_TIMEOUT = Duration.ofSeconds(1);

  private static final Duration POLL = Duration.ofMillis(5);

  private final Gateway gateway;
  private final Optional<Reloader> reloader;
  private Optional<ServiceRegistration<?>> health = Optional.empty();
  private volatile Optional<ServiceRegistration<?>> service = Optional.empty();

  @Activate
  public FirstLoad(
      BundleContext context,
      @Reference Gateway gateway,
      @Reference Checker checker,
      @Reference ConfigurationAdmin admin,
      @Reference Problems problems)
      throws IOException {
    this.gateway = gateway;
    Map<String, Map<String, Object>> running = Configurations.displaysIn(admin);
    boolean toolMode = Boolean.parseBoolean(context.getProperty(Gateway.TOOL_MODE));
    reloader =
        Home.of(context)
            .filter(home -> !toolMode)
            .map(
                home ->
                    new Reloader(
                        home,
                        new Loader(home, checker, running, it -> it.applyTo(admin)),
                        problems,
                        REMINDER));
  }

  @Activate
  void activate(BundleContext context) {
    reloader.ifPresent(Reloader::start);
    health =
        reloader.map(files -> context.registerService(ProblemList.class, files.health(), null));
    String[] types = {ConfigurationFiles.class.getName(), RunningConfiguration.class.getName()};
    service = reloader.map(files -> context.registerService(types, files, null));
    reloader.ifPresent(files -> files.whenPartsChange(this::announceChange));
  }

  private void announceChange() {
    try {
      service.ifPresent(registration -> registration.setProperties(null));
    } catch (IllegalStateException stopping) {
      LOG.debug("The service has been withdrawn", stopping);
    }
  }

  @Deactivate
  void deactivate() {
    service.ifPresent(ServiceRegistration::unregister);
    health.ifPresent(ServiceRegistration::unregister);
    reloader.ifPresent(Reloader::close);
  }

  @Reference(
      service = Driver.class,
      cardinality = ReferenceCardinality.MULTIPLE,
      policy = ReferencePolicy.DYNAMIC)
  void addDriver(ServiceReference<Driver> driver) {
    reloader.ifPresent(Reloader::pluginArrived);
  }

  @Reference(
      service = Transport.class,
      cardinality = ReferenceCardinality.MULTIPLE,
      policy = ReferencePolicy.DYNAMIC)
  void addTransport(ServiceReference<Transport> transport) {
    reloader.ifPresent(Reloader::pluginArrived);
  }

  @Reference(
      service = Panels.class,
      cardinality = ReferenceCardinality.MULTIPLE,
      policy = ReferencePolicy.DYNAMIC)
  void addPanels(ServiceReference<Panels> panels) {
    reloader.ifPresent(Reloader::pluginArrived);
  }

  // Removing a plug-in fixes no fault, so there is nothing to retry.
  void removeDriver(ServiceReference<Driver> driver) {}

  void removeTransport(ServiceReference<Transport> transport) {}

  void removePanels(ServiceReference<Panels> panels) {}

  @Override
  public String name() {
    return "first-load";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... arguments) {
    List<String> faults = reloader.map(Reloader::fatalFaults).orElse(List.of());
    faults.forEach(err::println);
    awaitFirstFrames();
    return faults.isEmpty() ? 0 : 1;
  }

  private void awaitFirstFrames() {
    int configured = gateway.configuredDisplays().size();
    long began = System.nanoTime();
    while ((gateway.displays().size() < configured || !gateway.isIdle())
        && System.nanoTime() - began < FIRST_FRAME_TIMEOUT.toNanos()) {
      LockSupport.parkNanos(POLL.toNanos());
    }
  }
}
