package io.segmenta.core.plan;

import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.GpioWiring;
import io.segmenta.api.transport.Protocol;
import io.segmenta.core.plugin.DriverRefusal;
import io.segmenta.core.plugin.Drivers;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.plugin.InstalledDriver;
import io.segmenta.core.plugin.PluginException;
import io.segmenta.core.plugin.Route;
import io.segmenta.core.plugin.Transports;
import io.segmenta.core.settings.ChipSettings;
import io.segmenta.core.settings.ChipSettings.Hardware;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds one chip its panel, its driver and the way to it. */
final class ChipPlanner {
  private final Drivers drivers;
  private final Transports transports;
  private final PanelLoader panelLoader;

  private record Fit(Optional<Encoder> encoder, Endpoint endpoint, Findings findings) {}

  ChipPlanner(Drivers drivers, Transports transports, PanelLoader panelLoader) {
    this.drivers = drivers;
    this.transports = transports;
    this.panelLoader = panelLoader;
  }

  /** Plans a chip, given the plan that runs in its position, if any. */
  ChipPlan plan(String display, ChipSettings settings, int firstSeg, Optional<ChipPlan> before) {
    Findings findings = new Findings(display, settings.path());
    Hardware hardware = settings.hardware();
    Optional<Panel> known =
        before
            .filter(it -> it.settings().panel().equals(settings.panel()))
            .flatMap(ChipPlan::panel);
    Optional<Panel> panel = panelLoader.find(settings.panel(), known, findings);
    Optional<ChipPlan> same = before.filter(it -> it.settings().hardware().equals(hardware));
    Optional<ChipPlan> working = same.filter(it -> it.obstacles().findings().isEmpty());

    List<DriverRefusal> refusals = new ArrayList<>();
    Optional<Fit> fit = bestFit(settings, panel, working, findings, refusals);
    fit.ifPresent(best -> findings.addAll(best.findings()));
    Optional<Encoder> encoder = fit.flatMap(Fit::encoder);
    // The display's plan names such a line better than a transport would.
    boolean repeatsLine =
        !LineUse.repeated(LineUse.of(display, settings, encoder).toList()).isEmpty();
    Optional<Route> route =
        fit.filter(best -> !repeatsLine)
            .flatMap(best -> route(best.endpoint(), working.flatMap(ChipPlan::route), findings));
    Optional<Route> singleLines =
        mayUseLines(hardware, encoder)
            ? singleLines(hardware.gpio().chip(), working.flatMap(ChipPlan::singleLines))
            : Optional.empty();
    // While its driver is away, the chips to its right keep their numbers.
    int segs =
        encoder
            .map(it -> it.abilities().segs())
            .orElseGet(() -> Math.max(same.map(ChipPlan::segs).orElse(0), segsOf(panel)));
    return new ChipPlan(
        settings,
        panel,
        encoder,
        route,
        singleLines,
        firstSeg,
        segs,
        findings.obstacles(),
        refusals);
  }

  /** Returns the route to single GPIO lines. A display runs without one, so that is no finding. */
  Optional<Route> singleLines(String gpioChip, Optional<Route> working) {
    GpioWiring chip = new GpioWiring(gpioChip, Map.of(), Optional.empty());
    return route(
        Endpoint.of(BusName.GPIO, Protocol.LINES).withGpio(chip), working, new Findings(""));
  }

  // A driver need not declare the line that one of its options names.
  private static boolean mayUseLines(Hardware hardware, Optional<Encoder> encoder) {
    return !hardware.isSimulated()
        && (!hardware.options().isEmpty()
            || encoder.filter(it -> !it.abilities().lines().isEmpty()).isPresent());
  }

  private static int segsOf(Optional<Panel> panel) {
    return panel.stream()
            .flatMap(it -> it.pins().pins().stream())
            .mapToInt(Pin::seg)
            .max()
            .orElse(-1)
        + 1;
  }

  /** Returns the preferred driver that takes the settings, or else the preferred one's refusal. */
  private Optional<Fit> bestFit(
      ChipSettings settings,
      Optional<Panel> panel,
      Optional<ChipPlan> working,
      Findings findings,
      List<DriverRefusal> refusals) {
    String chip = settings.hardware().chip();
    Optional<Fit> refused = Optional.empty();
    for (InstalledDriver driver : drivers.candidates(chip)) {
      try {
        Fit fit = fit(driver, settings, panel, working, findings.fresh());
        List<Finding> faults = fit.findings().list();
        if (faults.isEmpty()) {
          return Optional.of(fit);
        }
        refusals.add(new DriverRefusal(driver, faults.get(0).cause(), Optional.empty()));
        refused = refused.or(() -> Optional.of(fit));
      } catch (PluginException e) {
        refusals.add(new DriverRefusal(driver, "it " + e.whatItDid(), Optional.of(e)));
      }
    }
    if (refused.isEmpty()) {
      findings.missing(refusals.isEmpty() ? drivers.whyNone(chip) : blame(refusals), "chip");
    }
    return refused;
  }

  private static PluginException blame(List<DriverRefusal> failures) {
    DriverRefusal first = failures.get(0);
    return first.failure().orElseThrow().by("driver", first.driver().pluginOrigin());
  }

  private static Fit fit(
      InstalledDriver driver,
      ChipSettings settings,
      Optional<Panel> panel,
      Optional<ChipPlan> working,
      Findings findings)
      throws PluginException {
    ChipModel model = driver.model(settings.hardware().chip()).orElseThrow();
    ChipCheck chip = new ChipCheck(settings.hardware(), model, findings);
    // A working encoder is reused, so that a draft which hangs the driver cannot stop it.
    Optional<Encoder> kept =
        working.flatMap(ChipPlan::encoder).filter(it -> it.driver().equals(driver));
    Optional<Encoder> encoder = kept.isPresent() ? kept : chip.encoder(driver);
    if (encoder.isPresent() && panel.isPresent() && findings.list().isEmpty()) {
      new PanelCheck(panel.get(), findings).checkPins(settings.panel(), encoder.get());
    }
    return new Fit(encoder, chip.endpoint(), findings);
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
