package io.segmenta.core;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;
import static org.osgi.service.component.annotations.ReferencePolicyOption.GREEDY;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayListener;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.gateway.BusStatus;
import io.segmenta.api.gateway.Checker;
import io.segmenta.api.gateway.CommandGrammar;
import io.segmenta.api.gateway.DriverStatus;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Memory;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Panels;
import io.segmenta.api.transport.Transport;
import io.segmenta.api.value.Preview;
import io.segmenta.api.value.Previewer;
import io.segmenta.api.value.ValueStatus;
import io.segmenta.core.commands.Commands;
import io.segmenta.core.display.PluginBinder;
import io.segmenta.core.plan.FormulaWarnings;
import io.segmenta.core.plugin.PluginOrigin;
import io.segmenta.core.preview.FieldPreview;
import io.segmenta.core.time.SystemTime;
import io.segmenta.core.value.definition.NamedValues;
import io.segmenta.internal.config.JointChecker;
import io.segmenta.internal.values.FormulaChecker;
import io.segmenta.internal.values.KeptValues;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Runs the engine in a framework, and feeds it the plug-ins as they come and go. */
@Component(
    immediate = true,
    service = {CoreComponent.class, Gateway.class, Checker.class, Memory.class, Previewer.class},
    configurationPid = "io.segmenta.core")
@Designate(ocd = CoreComponent.Config.class)
public final class CoreComponent
    implements Gateway, JointChecker, FormulaChecker, Memory, Previewer, KeptValues {
  @ObjectClassDefinition(name = "Segmenta core")
  @interface Config {
    @AttributeDefinition(description = "The file for every bus transaction", required = false)
    String trace() default "";

    @AttributeDefinition(description = "The named values, as JSON", required = false)
    String values() default "{}";
  }

  private final BundleContext context;
  private final ConfigurationAdmin configurations;
  private final SystemTime time = new SystemTime();
  private final Engine engine;
  private final PluginBinder binder;
  private final ServiceRegistration<Executor> probe;
  private final ServiceRegistration<ProblemList> health;
  private final SynchronousBundleListener shutdownWatch = this::bundleChanged;
  private volatile Runnable closeIntake = () -> {};

  @Activate
  public CoreComponent(
      BundleContext context,
      Map<String, Object> properties,
      @Reference Problems problems,
      @Reference ConfigurationAdmin configurations) {
    this.context = context;
    this.configurations = configurations;
    engine = new Engine(time, problems, stateFile(context), Handover.take(context));
    binder = engine.binder;
    configure(properties);

    context.addBundleListener(shutdownWatch);
    health = context.registerService(ProblemList.class, engine.health, null);
    probe =
        context.registerService(
            Executor.class,
            binder::probe,
            FrameworkUtil.asDictionary(Map.of("segmenta.probe", true)));
  }

  @Modified
  void configure(Map<String, Object> properties) {
    engine.nameValues(
        String.valueOf(properties.getOrDefault("values", "{}")),
        Optional.ofNullable(properties.get("displays")).map(String::valueOf));
    String trace = String.valueOf(properties.getOrDefault("trace", ""));
    engine.trace.writeTo(trace.isEmpty() ? Optional.empty() : Optional.of(Path.of(trace)));
  }

  @Deactivate
  void deactivate() {
    probe.unregister();
    health.unregister();
    context.removeBundleListener(shutdownWatch);
    engine.close();
    time.close();
    Handover.leave(context, engine.handover(time.now()));
  }

  // Bound by reference: getting the service runs the driver's code, which may throw or hang.
  @Reference(service = Driver.class, cardinality = MULTIPLE, policy = DYNAMIC)
  void addDriver(ServiceReference<Driver> driver) {
    pluginOrigin(driver)
        .ifPresent(
            from -> binder.addDriver(from, () -> Optional.ofNullable(context.getService(driver))));
  }

  void removeDriver(ServiceReference<Driver> driver) {
    binder.removeDriver(serviceId(driver));
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addTransport(Transport transport, ServiceReference<Transport> reference) {
    pluginOrigin(reference).ifPresent(from -> binder.addTransport(from, transport));
  }

  void removeTransport(ServiceReference<Transport> reference) {
    binder.removeTransport(serviceId(reference));
  }

  @Reference(cardinality = OPTIONAL, policy = DYNAMIC, policyOption = GREEDY)
  void setLayout(Layout service, ServiceReference<Layout> reference) {
    pluginOrigin(reference)
        .ifPresent(from -> engine.layout.set(service, from.precedence().origin()));
  }

  void unsetLayout(Layout service) {
    engine.layout.unset(service);
  }

  @Reference(cardinality = OPTIONAL, policy = DYNAMIC, policyOption = GREEDY)
  void setPanels(Panels service, ServiceReference<Panels> reference) {
    pluginOrigin(reference)
        .ifPresent(from -> engine.panels.set(service, from.precedence().origin()));
  }

  void unsetPanels(Panels service) {
    engine.panels.unset(service);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addListener(DisplayListener listener) {
    engine.listeners.add(listener);
  }

  void removeListener(DisplayListener listener) {
    engine.listeners.remove(listener);
  }

  void onIntake(Runnable interestsChanged, Runnable close) {
    engine.interestsChanged = interestsChanged;
    closeIntake = close;
  }

  /** Stops the bridge, so that the broker keeps for the next core what this one cannot take. */
  void closeIntake() {
    closeIntake.run();
  }

  Engine engine() {
    return engine;
  }

  @Override
  public List<Display> displays() {
    return binder.displays();
  }

  @Override
  public Optional<Display> display(String id) {
    return binder.display(id);
  }

  @Override
  public Set<String> configuredDisplays() {
    try {
      Configuration[] found =
          configurations.listConfigurations("(service.factoryPid=" + ConfiguredDisplay.PID + ")");
      Set<String> ids = new TreeSet<>();
      for (Configuration configuration : found == null ? new Configuration[0] : found) {
        idOf(configuration).ifPresent(ids::add);
      }
      return ids;
    } catch (IOException | InvalidSyntaxException e) {
      throw new IllegalStateException("cannot list the configured displays", e);
    }
  }

  @Override
  public List<DriverStatus> drivers() {
    return binder.drivers();
  }

  @Override
  public CommandGrammar commandGrammar() {
    return Commands.GRAMMAR;
  }

  @Override
  public List<BusStatus> buses() {
    return binder.buses();
  }

  @Override
  public boolean isIdle() {
    return binder.isIdle();
  }

  @Override
  public List<Finding> check(List<Map<String, Object>> displays) {
    return engine.check(displays);
  }

  @Override
  public List<Finding> check(String values, List<Map<String, Object>> displays) {
    return binder.check(NamedValues.read(values), displays);
  }

  @Override
  public List<String> warnings(Map<String, Object> display, Collection<Map<String, Object>> all) {
    return binder.warnings(display, all);
  }

  @Override
  public List<Finding> formulaWarnings(String values, List<Map<String, Object>> displays) {
    return FormulaWarnings.of(NamedValues.read(values), displays);
  }

  @Override
  public List<ValueStatus> values() {
    return engine.values.statuses();
  }

  @Override
  public Map<String, Coverage> coverages() {
    return engine.values.coverages();
  }

  @Override
  public void startAnew(String name) {
    engine.startAnew(name);
  }

  @Override
  public Preview preview(
      String values,
      Map<String, Object> display,
      Panel panel,
      Optional<String> page,
      String field,
      Map<String, String> messages) {
    Layout service =
        engine
            .layout
            .get()
            .orElseThrow(() -> new RefusedException("the layout bundle is not installed"));
    return new FieldPreview(messages, engine.values.readings(), engine.values.kept(), time.now())
        .run(values, display, panel, page, field, service);
  }

  @Override
  public Optional<String> recall(String key) {
    return engine.store.recall(key);
  }

  @Override
  public void save(String key, String value) {
    engine.store.save(key, value);
  }

  @Override
  public void keep(String key, String value) {
    engine.store.keep(key, value);
  }

  @Override
  public void forget(String key) {
    engine.store.forget(key);
  }

  @Override
  public Set<String> keys(String prefix) {
    return engine.store.keys(prefix);
  }

  // The system bundle stops first, so every driver and transport is still there.
  private void bundleChanged(BundleEvent event) {
    if (event.getType() == BundleEvent.STOPPING
        && event.getBundle().getBundleId() == Constants.SYSTEM_BUNDLE_ID) {
      binder.showFinalPictures();
      engine.saveAtStop();
    }
  }

  private static Optional<String> idOf(Configuration configuration) {
    try {
      return Optional.ofNullable(configuration.getProperties())
          .map(properties -> ConfiguredDisplay.idOf(FrameworkUtil.asMap(properties)));
    } catch (IllegalStateException deletedMeanwhile) {
      return Optional.empty();
    }
  }

  private static Optional<PluginOrigin> pluginOrigin(ServiceReference<?> reference) {
    return Optional.ofNullable(reference.getBundle()).map(from -> PluginOrigin.of(reference, from));
  }

  private static long serviceId(ServiceReference<?> reference) {
    return (Long) reference.getProperty(Constants.SERVICE_ID);
  }

  private static Optional<Path> stateFile(BundleContext context) {
    if (Boolean.parseBoolean(context.getProperty(TOOL_MODE))) {
      return Optional.empty();
    }
    String home = context.getProperty(HOME);
    return home == null
        ? Optional.ofNullable(context.getDataFile("state.json")).map(File::toPath)
        : Optional.of(Path.of(home, "data", "state.json"));
  }
}
