package io.segmenta.launcher;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells systemd that the gateway has started, and then feeds its watchdog for as long as a probe
 * comes back through the core's timer and workers.
 */
final class Watchdog {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);

  /** So that a swap of the core, or a slow board's pause, may cost two and do no harm. */
  private static final int PROBES_PER_LIMIT = 4;

  // By name, since the launcher lies outside the framework and cannot load the API.
  private static final String CORE = "io.segmenta.api.gateway.Gateway";
  private static final String PROBE = "(segmenta.probe=true)";

  private final BundleContext context;
  private boolean unfed;
  private boolean warned;

  private Watchdog(BundleContext context) {
    this.context = context;
  }

  /** Begins in the background, if systemd listens. */
  static void start(BundleContext context) {
    if (System.getenv("NOTIFY_SOCKET") != null) {
      Thread thread = new Thread(new Watchdog(context)::run, "segmenta-watchdog");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static Optional<Duration> limit() {
    String own = Long.toString(ProcessHandle.current().pid());
    return Optional.ofNullable(System.getenv("WATCHDOG_USEC"))
        .filter(micros -> micros.matches("[1-9][0-9]{0,14}"))
        .filter(micros -> System.getenv().getOrDefault("WATCHDOG_PID", own).equals(own))
        .map(micros -> Duration.of(Long.parseLong(micros), ChronoUnit.MICROS));
  }

  private void run() {
    try {
      notifySystemd("READY=1");
      Optional<Duration> limit = limit();
      while (limit.isPresent() && !Exit.isUnderWay()) {
        long interval = limit.get().toNanos() / PROBES_PER_LIMIT;
        long next = System.nanoTime() + interval;
        feedUnless(probe(interval));
        TimeUnit.NANOSECONDS.sleep(next - System.nanoTime());
      }
    } catch (InterruptedException e) {
      LOG.debug("No longer feeding the watchdog", e);
    }
  }

  private void feedUnless(Optional<String> trouble) throws InterruptedException {
    if (trouble.isEmpty()) {
      notifySystemd("WATCHDOG=1");
      if (unfed) {
        LOG.info("The core runs again, and the watchdog is fed");
      }
    } else if (!unfed && !Exit.isUnderWay()) {
      LOG.warn("{}; if that lasts, systemd's watchdog restarts the gateway", trouble.get());
    }
    unfed = trouble.isPresent();
  }

  /** Sends a probe, and returns why it has not come back in time. */
  private Optional<String> probe(long nanos) throws InterruptedException {
    try {
      ServiceReference<?>[] probes =
          context.getAllServiceReferences(Executor.class.getName(), PROBE);
      if (probes == null || !(context.getService(probes[0]) instanceof Executor core)) {
        // A core from before the probe may be deployed, and must not be restarted for ever.
        return context.getAllServiceReferences(CORE, null) == null
            ? Optional.of("The core is not running")
            : Optional.empty();
      }
      CountDownLatch back = new CountDownLatch(1);
      core.execute(back::countDown);
      context.ungetService(probes[0]);
      return back.await(nanos, TimeUnit.NANOSECONDS)
          ? Optional.empty()
          : Optional.of("The core's timer or workers are stuck");
    } catch (InvalidSyntaxException | RuntimeException e) {
      return Optional.of("The core cannot be probed: " + e);
    }
  }

  // Java has no datagrams on Unix sockets, and this program is wherever systemd is.
  private void notifySystemd(String state) throws InterruptedException {
    try {
      ProcessBuilder notify = new ProcessBuilder("systemd-notify", state);
      notify.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD);
      Process process = notify.start();
      int code = process.waitFor();
      if (code != 0) {
        throw new IOException("systemd-notify ended with code " + code);
      }
      warned = false;
    } catch (IOException e) {
      if (!warned && !Exit.isUnderWay()) {
        LOG.warn("systemd cannot be told {}: {}", state, e.getMessage());
      }
      warned = true;
    }
  }
}
