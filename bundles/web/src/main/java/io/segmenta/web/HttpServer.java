package io.segmenta.web;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has Felix open a Jetty of our own on the configured address, and keeps trying until it can: at
 * boot the address may not be up yet.
 */
final class HttpServer {
  static final String WHITEBOARD_TARGET = "(id=segmenta)";

  private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);
  private static final int QUICK_ATTEMPTS = 8;

  private final WebSettings settings;
  private final ConfigurationAdmin configurations;
  private final Problems problems;
  private final ProblemList health;
  private final ScheduledExecutorService timer;
  private volatile @Nullable Configuration jetty;
  private int attempts;
  private String reported = "";

  HttpServer(
      WebSettings settings,
      ConfigurationAdmin configurations,
      Problems problems,
      ProblemList health,
      ScheduledExecutorService timer) {
    this.settings = settings;
    this.configurations = configurations;
    this.problems = problems;
    this.health = health;
    this.timer = timer;
  }

  /** Runs on the timer. */
  @SuppressWarnings("FutureReturnValueIgnored") // Stopping the timer ends the attempts.
  void open() {
    try {
      InetAddress address = InetAddress.getByName(settings.listen().host());
      if (!address.isLoopbackAddress() && settings.passwordFile().isEmpty()) {
        throw new RefusedException("listening beyond loopback needs a 'password-file'");
      }
      settings.passwordFile().ifPresent(Password::read);
      // Jetty would answer a port in use with a stack trace, and never try again.
      new ServerSocket(settings.listen().port(), 1, address).close();
      Configuration created =
          configurations.getFactoryConfiguration("org.apache.felix.http", "segmenta", "?");
      jetty = created;
      created.update(FrameworkUtil.asDictionary(jettyProperties(address)));
      health.clear(this);
      LOG.info("The web page is at http://{}/", settings.listen());
    } catch (IOException | RefusedException e) {
      // After an edit of the settings, our own last Jetty holds the port a moment longer.
      boolean mayBeOurs = e instanceof BindException && ++attempts < QUICK_ATTEMPTS;
      String cause = e instanceof UnknownHostException ? "no such host" : Words.cause(e);
      if (!mayBeOurs && !cause.equals(reported)) {
        reported = cause;
        String message = "the web page cannot listen on " + settings.listen() + ": " + cause;
        problems.report(Problem.of(message));
        health.raise(
            this, HealthProblem.of(ProblemKind.CONFIGURATION, FailureMode.FAILED, message));
      }
      if (!timer.isShutdown()) {
        timer.schedule(this::open, mayBeOurs ? 250 : 3000, TimeUnit.MILLISECONDS);
      }
    }
  }

  void close() {
    Configuration created = jetty;
    try {
      if (created != null) {
        created.delete();
      }
    } catch (IOException | IllegalStateException e) {
      LOG.debug("Jetty's configuration is gone already", e);
    }
  }

  private Map<String, Object> jettyProperties(InetAddress address) {
    Map<String, Object> properties = new HashMap<>();
    properties.put("org.osgi.service.http.port", String.valueOf(settings.listen().port()));
    properties.put("org.apache.felix.https.enable", "false");
    Map.of(
            "enable", "true",
            "host", address.getHostAddress(),
            "runtime.init.id", "segmenta",
            "context_path", "/",
            "timeout", "20000",
            "jetty.acceptors", "1",
            "jetty.selectors", "1",
            "jetty.threadpool.max", String.valueOf(Events.MAX_STREAMS + 24),
            "jetty.sendServerHeader", "false")
        .forEach((key, value) -> properties.put("org.apache.felix.http." + key, value));
    return properties;
  }
}
