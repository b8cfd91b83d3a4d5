package io.segmenta.deploy;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** The activator of the test bundles, which behaves as its bundle's manifest says. */
public final class Probe implements BundleActivator {
  @Override
  @SuppressWarnings("unchecked")
  public void start(BundleContext context) throws InterruptedException {
    String behaviour = context.getBundle().getHeaders().get("Behaviour");
    if ("throw".equals(behaviour)) {
      throw new IllegalStateException("out of luck");
    }
    if ("hang".equals(behaviour)) {
      context.getService(context.getServiceReference(Semaphore.class)).acquireUninterruptibly();
      return;
    }
    if ("wait".equals(behaviour)) {
      context.getService(context.getServiceReference(Semaphore.class)).acquire();
    }
    if ("wait-for-interrupt".equals(behaviour)) {
      while (!Thread.interrupted()) {
        LockSupport.park();
      }
      return;
    }
    tell(context, "start");
    context
        .getService(context.getServiceReference(Queue.class))
        .add(new WeakReference<>(getClass().getClassLoader()));
  }

  @Override
  public void stop(BundleContext context) {
    tell(context, "stop");
  }

  @SuppressWarnings("unchecked")
  private static void tell(BundleContext context, String what) {
    context
        .getService(context.getServiceReference(List.class))
        .add(what + " " + context.getBundle().getHeaders().get("Label"));
  }
}
