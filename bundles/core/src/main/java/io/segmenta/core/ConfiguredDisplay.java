package io.segmenta.core;

import io.segmenta.api.display.Display;
import io.segmenta.api.follow.Follower;
import io.segmenta.api.gateway.Finding;
import io.segmenta.core.display.FinalPicture;
import io.segmenta.core.display.ManagedDisplay;
import io.segmenta.core.settings.SettingsReader;
import java.util.ArrayList;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** Turns one factory configuration into a running display, and registers its services. */
@Component(
    immediate = true,
    service = {},
    configurationPid = ConfiguredDisplay.PID,
    configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ConfiguredDisplay {
  static final String PID = "io.segmenta.display";

  private final BundleContext context;
  private final CoreComponent core;
  private final Engine engine;
  private @Nullable String id;
  private @Nullable ServiceRegistration<Display> display;
  private @Nullable ServiceRegistration<Follower> follower;

  @Activate
  public ConfiguredDisplay(BundleContext context, @Reference CoreComponent core) {
    this.context = context;
    this.core = core;
    engine = core.engine();
  }

  static String idOf(Map<String, Object> properties) {
    String pid = String.valueOf(properties.get(Constants.SERVICE_PID));
    return String.valueOf(properties.getOrDefault("id", pid.substring(pid.indexOf('~') + 1)));
  }

  /** Faulty properties are reported, and change nothing. */
  @Activate
  @Modified
  synchronized void configure(Map<String, Object> properties) {
    Map<String, Object> named = new HashMap<>(properties);
    named.put("id", idOf(properties));
    SettingsReader.Result read = SettingsReader.read(named);
    List<String> faults = new ArrayList<>();
    for (Finding finding : read.findings()) {
      String place = String.join(".", finding.path());
      faults.add("display " + read.id() + ": " + place + ": " + finding.cause());
    }
    boolean renamed = !read.id().equals(id);
    if (faults.isEmpty() && renamed && engine.binder.has(read.id())) {
      faults.add("two configurations name the display " + read.id());
    }
    engine.reportFaults(this, faults);
    if (!faults.isEmpty()) {
      return;
    }
    if (renamed) {
      stop(FinalPicture.BLANK);
    }
    id = read.id();
    publish(engine.binder.configure(read.settings().orElseThrow()));
  }

  @Deactivate
  synchronized void deactivate(int reason) {
    if (reason == ComponentConstants.DEACTIVATION_REASON_BUNDLE_STOPPED) {
      core.closeIntake();
    }
    engine.health.clear(this);
    boolean deleted = reason == ComponentConstants.DEACTIVATION_REASON_CONFIGURATION_DELETED;
    stop(deleted ? FinalPicture.BLANK : FinalPicture.AS_IT_IS);
  }

  private void publish(ManagedDisplay running) {
    Dictionary<String, Object> properties =
        FrameworkUtil.asDictionary(Map.of(Display.ID, running.id()));
    if (display == null) {
      display = context.registerService(Display.class, running, properties);
    }
    // The new follower first, so that no message falls between the two.
    ServiceRegistration<Follower> outdated = follower;
    follower =
        running
            .follower()
            .map(it -> context.registerService(Follower.class, it, properties))
            .orElse(null);
    unregister(outdated);
  }

  private void stop(FinalPicture finalPicture) {
    unregister(follower);
    unregister(display);
    if (id != null) {
      engine.binder.remove(id, finalPicture);
    }
    follower = null;
    display = null;
    id = null;
  }

  private static void unregister(@Nullable ServiceRegistration<?> registration) {
    if (registration != null) {
      registration.unregister();
    }
  }
}
