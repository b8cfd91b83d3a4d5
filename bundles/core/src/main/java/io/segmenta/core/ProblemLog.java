package io.segmenta.core;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.ProblemListener;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.gateway.Report;
import io.segmenta.core.time.RateLimiter;
import io.segmenta.core.time.Threads;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.LongSupplier;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs problems and hands them to the listeners, at a limited rate. */
@Component(immediate = true)
public final class ProblemLog implements Problems {
  private static final Logger LOG = LoggerFactory.getLogger(ProblemLog.class);

  /** Enough for the faults of one bad edit to pass together. */
  private static final int BURST = 20;

  /** After a burst, five lines a second keep a bad publisher from filling the journal. */
  private static final Duration INTERVAL = Duration.ofMillis(200);

  private static final int MAX_MESSAGE_LENGTH = 4000;
  private static final int MAX_LIMITERS = 2000;

  /** Refused messages count apart, so that a stream of them cannot hide an outage. */
  private record RateKey(Optional<String> display, boolean ofMessages) {}

  private record Stamped(Problem problem, long nanos) {}

  private final LongSupplier clock;
  private final Executor threads;
  private final IdentityHashMap<ProblemListener, Mailbox<ProblemListener>> listeners =
      new IdentityHashMap<>();
  private final Deque<Stamped> unresolved = new ArrayDeque<>();
  private final Map<RateKey, RateLimiter> limiters = new HashMap<>();
  private final Deque<Problem> recent = new ArrayDeque<>();
  private int undelivered;

  public ProblemLog() {
    this(System::nanoTime, Threads.onDemand("problems"));
  }

  ProblemLog(LongSupplier clock, Executor threads) {
    this.clock = clock;
    this.threads = threads;
  }

  @Deactivate
  void deactivate() {
    if (threads instanceof ExecutorService pool) {
      pool.shutdown();
    }
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  synchronized void addListener(ProblemListener listener) {
    Mailbox<ProblemListener> mailbox = new Mailbox<>(listener, threads);
    listeners.put(listener, mailbox);
    recent.stream()
        .skip(Math.max(0, recent.size() - undelivered))
        .forEach(problem -> mailbox.add(it -> it.reported(problem)));
    undelivered = 0;
  }

  synchronized void removeListener(ProblemListener listener) {
    Optional.ofNullable(listeners.remove(listener)).ifPresent(mailbox -> mailbox.close(false));
  }

  @Override
  public void report(Problem reported) {
    Problem problem = shortened(reported);
    synchronized (this) {
      if (!limiter(problem).take(clock.getAsLong())) {
        return;
      }
      addBounded(recent, problem);
      addBounded(unresolved, new Stamped(problem, clock.getAsLong()));
      undelivered = listeners.isEmpty() ? Math.min(BURST, undelivered + 1) : 0;
      listeners.values().forEach(mailbox -> mailbox.add(it -> it.reported(problem)));
    }
    LOG.warn(
        "{}",
        Words.oneLine(
            problem.display().map(id -> id + ": ").orElse("")
                + problem.message()
                + problem.topic().map(topic -> " (on " + topic + ")").orElse("")));
  }

  @Override
  public synchronized List<Problem> recent() {
    return List.copyOf(recent);
  }

  @Override
  public synchronized List<Report> reports() {
    long now = clock.getAsLong();
    return unresolved.stream()
        .map(it -> new Report(it.problem(), Duration.ofNanos(now - it.nanos())))
        .toList();
  }

  @Override
  public synchronized void mended(Problem problem) {
    Problem asStored = shortened(problem);
    unresolved.removeIf(it -> it.problem().equals(asStored));
  }

  private static <T> void addBounded(Deque<T> latest, T another) {
    if (latest.size() == BURST) {
      latest.removeFirst();
    }
    latest.addLast(another);
  }

  private RateLimiter limiter(Problem problem) {
    RateKey own = new RateKey(problem.display(), problem.topic().isPresent());
    // So many ids cannot be real displays, so further ones share the gateway's limit.
    boolean hasRoom = limiters.size() < MAX_LIMITERS || limiters.containsKey(own);
    return limiters.computeIfAbsent(
        hasRoom ? own : new RateKey(Optional.empty(), own.ofMessages()),
        key -> new RateLimiter(BURST, INTERVAL));
  }

  private static Problem shortened(Problem problem) {
    String message = problem.message();
    if (message.codePointCount(0, message.length()) <= MAX_MESSAGE_LENGTH) {
      return problem;
    }
    String start = message.substring(0, message.offsetByCodePoints(0, MAX_MESSAGE_LENGTH));
    return new Problem(problem.display(), start + "...", problem.topic());
  }
}
