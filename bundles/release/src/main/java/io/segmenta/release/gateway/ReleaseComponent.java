package io.segmenta.release.gateway;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.install.InstallListener;
import io.segmenta.api.install.InstalledBundle;
import io.segmenta.api.install.Installer;
import io.segmenta.api.install.Inventory;
import io.segmenta.api.mqtt.GatewayConnection;
import io.segmenta.deploy.ledger.Ledger;
import io.segmenta.deploy.ledger.Release;
import io.segmenta.deploy.ledger.Releases;
import io.segmenta.internal.config.Part;
import io.segmenta.internal.config.ReleaseConfiguration;
import io.segmenta.internal.config.RunningConfiguration;
import io.segmenta.release.format.InventoryContents;
import io.segmenta.release.format.InventoryReport;
import io.segmenta.release.format.Progress;
import io.segmenta.support.health.GatewayHealth;
import io.segmenta.support.inventory.InventoryJson;
import io.segmenta.support.inventory.Parts;
import io.segmenta.support.json.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ties releases to the gateway. It depends on the deployer alone, so that it lives through a
 * release that replaces the core or the bridge.
 */
@Component(
    immediate = true,
    configurationPid = "io.segmenta.updates",
    service = {Inventory.class, InstallListener.class})
public final class ReleaseComponent implements Inventory, InstallListener, BrokerLink.Host {
  private static final Logger LOG = LoggerFactory.getLogger(ReleaseComponent.class);

  private final BundleContext context;
  private final Installer installer;
  private final Path home;
  private final WorkerThread worker = new WorkerThread("segmenta-release");
  private final ProblemList health = new ProblemList();
  private final ServiceRegistration<ProblemList> healthService;
  private final Releases releases;
  private final List<String> displays = new CopyOnWriteArrayList<>();

  @Reference(cardinality = OPTIONAL)
  private volatile @Nullable Problems problems;

  private volatile Optional<UpdateSettings> settings;
  private volatile @Nullable GatewayConnection connection;
  private volatile @Nullable RunningConfiguration configuration;
  private volatile Optional<BrokerLink> link = Optional.empty();
  private volatile Optional<InventoryReport> latest = Optional.empty();

  @Activate
  public ReleaseComponent(
      BundleContext context,
      Map<String, Object> properties,
      @Reference Installer installer,
      @Reference Releases releases) {
    this.context = context;
    this.installer = installer;
    this.releases = releases;
    home =
        Path.of(Objects.requireNonNullElse(context.getProperty(Gateway.HOME), "")).toAbsolutePath();
    settings = UpdateSettings.of(properties);
    healthService = context.registerService(ProblemList.class, health, null);
  }

  @Modified
  void modified(Map<String, Object> properties) {
    Optional<UpdateSettings> before = settings;
    settings = UpdateSettings.of(properties);
    if (!settings.equals(before) && connection != null) {
      worker.execute(this::relink);
    }
  }

  @Deactivate
  void deactivate() {
    healthService.unregister();
    worker.stop();
    link.ifPresent(BrokerLink::close);
  }

  @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
  void setConnection(GatewayConnection arrived) {
    connection = arrived;
    worker.execute(this::relink);
  }

  void unsetConnection(GatewayConnection gone) {
    if (gone.equals(connection)) {
      connection = null;
      worker.execute(this::relink);
    }
  }

  @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
  void setConfiguration(RunningConfiguration arrived) {
    configuration = arrived;
    withLink(BrokerLink::changed);
  }

  void updatedConfiguration(RunningConfiguration changed) {
    withLink(BrokerLink::changed);
  }

  void unsetConfiguration(RunningConfiguration gone) {
    if (gone.equals(configuration)) {
      configuration = null;
    }
  }

  @Reference(service = Display.class, cardinality = MULTIPLE, policy = DYNAMIC)
  void addDisplay(ServiceReference<Display> display) {
    displays.add(String.valueOf(display.getProperty(Display.ID)));
    withLink(BrokerLink::changed);
  }

  void removeDisplay(ServiceReference<Display> display) {
    displays.remove(String.valueOf(display.getProperty(Display.ID)));
    withLink(BrokerLink::changed);
  }

  @Override
  public void installationChanged() {
    withLink(BrokerLink::ledgerChanged);
  }

  @Override
  public Optional<Long> release() {
    return releases.ledger().release().map(Release::serial);
  }

  @Override
  public Optional<String> group() {
    return settings.map(it -> it.topics().group());
  }

  @Override
  public Optional<String> update() {
    return latest.flatMap(report -> report.update().or(report::refused)).map(Progress::message);
  }

  @Override
  public List<InstalledBundle> bundles() {
    return installer.bundles();
  }

  @Override
  public Map<String, Object> inventory(Ledger ledger, InventoryReport report) {
    latest = Optional.of(report);
    Map<String, Object> json =
        Json.object(
            // No release can replace the API, so its version is the installation's.
            "version", FrameworkUtil.getBundle(Installer.class).getVersion(),
            "release", ledger.release().map(Release::serial),
            "bundles", InventoryJson.of(bundles()),
            "displays", displays.stream().distinct().sorted().toList());
    json.putAll(report.toJson());
    if (settings.isPresent()) {
      List<Part> parts = Parts.of(bundles(), Optional.ofNullable(configuration));
      json.putAll(InventoryContents.of(parts).toJson());
    }
    return json;
  }

  @Override
  public List<String> faultsOf(ReleaseConfiguration candidate) {
    return Optional.ofNullable(configuration)
        .map(running -> running.check(candidate))
        .orElse(List.of("no bundle runs that can apply a release's configuration"));
  }

  @Override
  public void problem(String message) {
    Problems log = problems;
    if (log == null) {
      LOG.warn("{}", message);
    } else {
      log.report(Problem.of(message));
    }
  }

  @Override
  public void troubles(List<String> messages) {
    health.set(
        this,
        messages.stream()
            .map(it -> HealthProblem.of(ProblemKind.RELEASE, FailureMode.REFUSED, it))
            .toList());
  }

  @Override
  public ProblemList health() {
    return health;
  }

  @Override
  public boolean hasReleasedBridge() {
    return GatewayHealth.isReleased(context, GatewayConnection.class);
  }

  @Override
  public boolean canReceive() {
    return link.filter(BrokerLink::takesReleases).isPresent();
  }

  private void withLink(Consumer<BrokerLink> task) {
    if (link.isPresent()) {
      worker.execute(() -> link.ifPresent(task));
    }
  }

  private void relink() {
    link.ifPresent(BrokerLink::close);
    DownloadFolder folder =
        new DownloadFolder(
            home.resolve(Releases.FOLDER).resolve("download"),
            path -> path.toFile().getUsableSpace());
    link =
        Optional.ofNullable(connection)
            .map(it -> new BrokerLink(it, settings, releases, folder, worker, this));
  }
}
