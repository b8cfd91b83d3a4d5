package io.segmenta.launcher;

import java.time.Duration;
import java.util.Collection;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * Runs the steps that bundles have registered for a stop, while all bundles still run. The deployer
 * ends a swap then, and starts a core that is stopped, so that there is one to put dashes on the
 * glass.
 */
final class BeforeStop {
  /** With the framework's own limit, still less than systemd allows for a stop. */
  private static final Duration LIMIT = Duration.ofSeconds(5);

  private BeforeStop() {}

  static void run(BundleContext context) throws InterruptedException {
    Thread thread = new Thread(() -> runAll(context), "segmenta-before-stop");
    thread.setDaemon(true);
    thread.start();
    thread.join(LIMIT.toMillis());
  }

  private static void runAll(BundleContext context) {
    try {
      Collection<ServiceReference<Runnable>> steps =
          context.getServiceReferences(Runnable.class, "(segmenta.before-stop=true)");
      steps.forEach(step -> context.getService(step).run());
    } catch (InvalidSyntaxException e) {
      throw new AssertionError(e);
    }
  }
}
