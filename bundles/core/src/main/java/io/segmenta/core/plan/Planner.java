package io.segmenta.core.plan;

import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Panels;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.GpioWiring;
import io.segmenta.api.transport.Protocol;
import io.segmenta.core.content.Content;
import io.segmenta.core.plugin.DriverRefusal;
import io.segmenta.core.plugin.Drivers;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.plugin.InstalledDriver;
import io.segmenta.core.plugin.PluginException;
import io.segmenta.core.plugin.Route;
import io.segmenta.core.plugin.Transports;
import io.segmenta.core.settings.DisplaySettings;
import io.segmenta.core.settings.DisplaySettings.Hardware;
import io.segmenta.core.settings.SettingsReader;
import io.segmenta.core.value.NamedValues;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Works out plans from the plug-ins that are installed now. It touches no bus and judges no
 * plug-in, so planning a draft changes nothing. For one thread.
 */
public final class Planner {
  private final Drivers drivers;
  private final Transports transports;
  private final PanelLoader panelLoader = new PanelLoader();

  private record Fit(
      InstalledDriver driver, Optional<Encoder> encoder, Endpoint endpoint, Findings findings) {}

  public Planner(Drivers drivers, Transports transports) {
    this.drivers = drivers;
    this.transports = transports;
  }

  public void usePanels(@Nullable Panels panels) {
    panelLoader.use(panels);
  }

  /** Plans a display, given the plan that it runs by, if any. */
  public Plan plan(DisplaySettings settings, Optional<Plan> before) {
    Findings findings = new Findings(settings.id());
    Optional<Panel> known =
        before.filter(it -> it.settings().panel().equals(settings.panel())).flatMap(Plan::panel);
    Optional<Panel> panel = panelLoader.find(settings.panel(), known, findings);
    Optional<Plan> working =
        before.filter(it -> it.findings().isEmpty() && isSameChip(it.settings(), settings));
    List<DriverRefusal> objections = new ArrayList<>();
    Optional<Fit> fit = bestFit(settings, panel, working, findings, objections);
    fit.ifPresent(best -> findings.addAll(best.findings()));
    Optional<Encoder> encoder = fit.flatMap(Fit::encoder);
    List<Finding> repeated = LineUse.repeated(LineUse.of(settings, encoder));
    repeated.forEach(findings::add);
    Optional<Route> route =
        fit.filter(best -> repeated.isEmpty())
            .flatMap(best -> route(best.endpoint(), working.flatMap(Plan::route), findings));
    Optional<Route> singleLines =
        repeated.isEmpty() ? singleLines(settings, encoder, working) : Optional.empty();
    if (panel.isPresent() && !panel.get().equals(Content.NO_PANEL)) {
      new PanelFit(settings, panel.get(), findings).checkEntries();
    }
    KeyFit keys = new KeyFit(settings, findings);
    keys.checkActions(panel.filter(it -> !it.equals(Content.NO_PANEL)));
    Map<String, Integer> chipKeys =
        settings.chipKeys().isEmpty()
            ? Map.of()
            : panelLoader
                .keys(settings.panel())
                .map(ofPanel -> keys.numbers(ofPanel, encoder))
                .orElse(Map.of());
    return new Plan(
        settings,
        panel,
        encoder,
        route,
        singleLines,
        chipKeys,
        findings.list(),
        findings.firstMissing(),
        objections);
  }

  /** Returns everything that is wrong with these configurations, alone or together. */
  public List<Finding> check(NamedValues values, List<Map<String, Object>> displays) {
    List<Finding> findings = new ArrayList<>();
    values
        .faults()
        .forEach(
            it -> findings.add(new Finding("", Finding.Kind.SETTING, it.path(), 0, it.cause())));
    Set<String> names = values.nameSet();
    List<Plan> taken = new ArrayList<>();
    for (Map<String, Object> properties : displays) {
      SettingsReader.Result read = SettingsReader.read(properties);
      findings.addAll(read.findings());
      read.settings()
          .ifPresent(
              it ->
                  it.content()
                      .checkInputs(
                          names,
                          (path, cause) ->
                              findings.add(
                                  new Finding(it.id(), Finding.Kind.SETTING, path, 0, cause))));
      read.settings()
          .ifPresent(it -> findings.addAll(claim(plan(it, Optional.empty()), taken).findings()));
    }
    return findings;
  }

  /** Returns what is amiss with one of all the displays, but would not keep it from running. */
  public List<String> warnings(Map<String, Object> display, Collection<Map<String, Object>> all) {
    Optional<DisplaySettings> settings = SettingsReader.read(display).settings();
    if (settings.isEmpty()) {
      return List.of();
    }
    Plan plan = plan(settings.get(), Optional.empty());
    List<String> warnings = new ArrayList<>(plan.warnings());
    List<LineUse> lines = plan.realLines();
    if (!lines.isEmpty()) {
      List<BusName> buses =
          all.stream()
              .flatMap(other -> SettingsReader.read(other).settings().stream())
              .map(other -> other.hardware().bus())
              .toList();
      lines.forEach(line -> line.clashOnRaspberryPi(buses).ifPresent(warnings::add));
    }
    return warnings;
  }

  /** Adds a plan to those whose places and lines are taken, without what collides with theirs. */
  public static Plan claim(Plan plan, List<Plan> taken) {
    Plan granted = plan;
    for (Plan other : taken) {
      granted = granted.beside(other);
    }
    taken.add(granted);
    return granted;
  }

  /** Returns the preferred driver that takes the settings, or else the preferred one's refusal. */
  private Optional<Fit> bestFit(
      DisplaySettings settings,
      Optional<Panel> panel,
      Optional<Plan> working,
      Findings findings,
      List<DriverRefusal> objections) {
    String chip = settings.hardware().chip();
    Optional<Fit> refused = Optional.empty();
    for (InstalledDriver driver : drivers.candidates(chip)) {
      try {
        Fit fit = fit(driver, settings, panel, working, findings.fresh());
        List<Finding> faults = fit.findings().list();
        if (faults.isEmpty()) {
          return Optional.of(fit);
        }
        objections.add(new DriverRefusal(driver, faults.get(0).cause(), Optional.empty()));
        refused = refused.or(() -> Optional.of(fit));
      } catch (PluginException e) {
        objections.add(new DriverRefusal(driver, "it " + e.whatItDid(), Optional.of(e)));
      }
    }
    if (refused.isEmpty()) {
      findings.missing(objections.isEmpty() ? drivers.whyNone(chip) : blame(objections), "chip");
    }
    return refused;
  }

  private static PluginException blame(List<DriverRefusal> failures) {
    DriverRefusal first = failures.get(0);
    return first.failure().orElseThrow().by("driver", first.driver().pluginOrigin());
  }

  private static boolean isSameChip(DisplaySettings one, DisplaySettings other) {
    return one.hardware().equals(other.hardware());
  }

  private static Fit fit(
      InstalledDriver driver,
      DisplaySettings settings,
      Optional<Panel> panel,
      Optional<Plan> working,
      Findings findings)
      throws PluginException {
    ChipModel model = driver.model(settings.hardware().chip()).orElseThrow();
    ChipFit chip = new ChipFit(settings.hardware(), model, findings);
    // What works is not asked for again, so nothing that a draft did to the driver can end it.
    Optional<Encoder> kept =
        working.flatMap(Plan::encoder).filter(it -> it.driver().equals(driver));
    Optional<Encoder> encoder = kept.isPresent() ? kept : chip.encoder(driver);
    if (encoder.isPresent() && panel.isPresent() && findings.list().isEmpty()) {
      new PanelFit(settings, panel.get(), findings).checkPins(encoder.get());
    }
    return new Fit(driver, encoder, chip.endpoint(), findings);
  }

  /** Without them a display still runs, and its bus may have lines of its own: so no finding. */
  private Optional<Route> singleLines(
      DisplaySettings settings, Optional<Encoder> encoder, Optional<Plan> working) {
    Hardware hardware = settings.hardware();
    // A driver need not declare the line that one of its options names.
    boolean mayUseAny =
        !settings.buttons().isEmpty()
            || !hardware.options().isEmpty()
            || encoder.filter(it -> !it.abilities().lines().isEmpty()).isPresent();
    if (!mayUseAny || hardware.isSimulated()) {
      return Optional.empty();
    }
    GpioWiring chip = new GpioWiring(hardware.gpio().chip(), Map.of(), Optional.empty());
    return route(
        Endpoint.of(BusName.GPIO, Protocol.LINES).withGpio(chip),
        working.flatMap(Plan::singleLines),
        new Findings(settings.id()));
  }

  private Optional<Route> route(Endpoint endpoint, Optional<Route> working, Findings findings) {
    try {
      return Optional.of(transports.route(endpoint));
    } catch (RefusedException e) {
      findings.setting(Words.cause(e), "bus");
    } catch (PluginException e) {
      Optional<Route> kept = working.filter(route -> e.isSlow() && !route.isWithdrawn());
      if (kept.isPresent()) {
        return kept;
      }
      findings.missing(e, "bus");
    }
    return Optional.empty();
  }
}
