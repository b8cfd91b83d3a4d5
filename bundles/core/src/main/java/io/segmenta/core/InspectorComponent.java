package io.segmenta.core;

import io.segmenta.api.display.Update;
import io.segmenta.api.input.RefusedException;
import io.segmenta.core.content.Content;
import io.segmenta.core.display.ManagedDisplay;
import io.segmenta.core.plan.ChipPlan;
import io.segmenta.core.plan.Plan;
import io.segmenta.core.settings.DisplaySettings;
import io.segmenta.core.settings.SettingsReader;
import io.segmenta.internal.inspection.Inspector;
import io.segmenta.internal.inspection.Wiring;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Serves {@code segmenta doctor}. Nothing of it is loaded until that runs. */
@Component
public final class InspectorComponent implements Inspector {
  private final Engine engine;

  @Activate
  public InspectorComponent(@Reference CoreComponent core) {
    this(core.engine());
  }

  InspectorComponent(Engine engine) {
    this.engine = engine;
  }

  @Override
  public Wiring wiring(Map<String, Object> display) {
    DisplaySettings settings = SettingsReader.read(display).settings().orElseThrow();
    Plan plan = engine.binder.plan(settings);
    List<Wiring.WiredChip> chips = new ArrayList<>();
    for (ChipPlan chip : plan.chips()) {
      chips.add(
          new Wiring.WiredChip(
              chip.describe(chip.encoder(), settings.pageNames()),
              chip.firstSeg(),
              !plan.chipKeys().get(chips.size()).isEmpty()));
    }
    return new Wiring(
        settings.id(),
        chips,
        plan.panel().filter(panel -> !panel.equals(Content.NO_PANEL)),
        settings.gpioChip(),
        settings.wiredButtons());
  }

  @Override
  public boolean isClockSet() {
    return engine.time.now().wallIsSet();
  }

  @Override
  public void refresh() {
    engine.binder.running().values().forEach(ManagedDisplay::refresh);
  }

  @Override
  public boolean isHigh(String display, String button) throws IOException {
    return running(display).isHigh(button);
  }

  @Override
  public void showPicture(String display, int chip, Update picture) {
    running(display).showPicture(chip, picture, PICTURE_TIMEOUT);
  }

  @Override
  public void endPicture(String display) {
    ManagedDisplay running = engine.binder.running().get(display);
    if (running != null) {
      running.endPicture();
    }
  }

  @Override
  public void addTraceListener(Consumer<String> listener) {
    engine.trace.addListener(listener);
  }

  @Override
  public void removeTraceListener(Consumer<String> listener) {
    engine.trace.removeListener(listener);
  }

  private ManagedDisplay running(String id) {
    ManagedDisplay display = engine.binder.running().get(id);
    if (display == null) {
      throw new RefusedException("the gateway runs no display " + Words.quote(id));
    }
    return display;
  }
}
