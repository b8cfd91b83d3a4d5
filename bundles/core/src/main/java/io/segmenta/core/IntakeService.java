package io.segmenta.core;

import io.segmenta.api.follow.Intake;
import io.segmenta.core.value.Values;
import io.segmenta.internal.history.CommandHistory;
import java.util.Dictionary;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.LoggerFactory;

/**
 * Offers the values and the history to a bridge, and tells it when they want other topics. It is a
 * component of its own, since a bridge starts as soon as this is offered, and then needs a core
 * that is complete.
 */
@Component(
    immediate = true,
    service = {})
@Capability(
    namespace = "osgi.service",
    attribute = "objectClass:List<String>=io.segmenta.api.follow.Intake")
@Capability(
    namespace = "osgi.service",
    attribute = "objectClass:List<String>=io.segmenta.internal.history.CommandHistory")
public final class IntakeService {
  private final ServiceRegistration<CommandHistory> history;
  private final ServiceRegistration<Intake> registration;
  private final AtomicLong revision = new AtomicLong();
  private final AtomicBoolean closed = new AtomicBoolean();

  @Activate
  public IntakeService(BundleContext context, @Reference CoreComponent core) {
    Values values = core.engine().values;
    history = context.registerService(CommandHistory.class, values.commandHistory(), null);
    registration = context.registerService(Intake.class, values, nextRevision());
    core.onIntake(this::interestsChanged, this::close);
    // A display may have come on another thread since the bridge first looked.
    interestsChanged();
  }

  @Deactivate
  void close() {
    if (!closed.getAndSet(true)) {
      registration.unregister();
      history.unregister();
    }
  }

  private void interestsChanged() {
    try {
      registration.setProperties(nextRevision());
    } catch (IllegalStateException e) {
      LoggerFactory.getLogger(IntakeService.class).debug("The core is stopping", e);
    }
  }

  private Dictionary<String, Object> nextRevision() {
    return FrameworkUtil.asDictionary(Map.of(Intake.REVISION, revision.incrementAndGet()));
  }
}
