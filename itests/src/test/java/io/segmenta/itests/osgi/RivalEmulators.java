package io.segmenta.itests.osgi;

import io.segmenta.api.sim.Emulator;
import io.segmenta.api.sim.EmulatorFactory;
import java.util.Hashtable;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** A third party's emulator of BU91796, which outranks the shipped one and borrows its insides. */
public final class RivalEmulators implements BundleActivator, EmulatorFactory {
  private final AtomicInteger made = new AtomicInteger();
  private EmulatorFactory shipped;

  @Override
  public void start(BundleContext context) {
    shipped = context.getService(context.getServiceReference(EmulatorFactory.class));
    context.registerService(
        EmulatorFactory.class,
        this,
        new Hashtable<>(Map.of(Constants.SERVICE_RANKING, 1, "made", made)));
  }

  @Override
  public void stop(BundleContext context) {}

  @Override
  public Set<String> chips() {
    return Set.of("bu91796");
  }

  @Override
  public Emulator create(String chip, Map<String, String> options, Random random) {
    made.incrementAndGet();
    return shipped.create(chip, options, random);
  }
}
