package io.segmenta.core;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.ProblemListener;
import io.segmenta.api.gateway.Problems;
import io.segmenta.core.time.Allowance;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongSupplier;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs problems and hands them to the listeners, at a rate that a log and a broker can bear. */
@Component(immediate = true)
public final class ProblemLog implements Problems {
  private static final Logger LOG = LoggerFactory.getLogger(ProblemLog.class);
  private static final int BURST = 20;
  private static final Duration INTERVAL = Duration.ofMillis(200);
  private static final int MAX_MESSAGE_LENGTH = 4000;
  private static final int MAX_ALLOWANCES = 2000;

  /** Refused messages count apart, so that a stream of them cannot hide an outage. */
  private record Account(Optional<String> display, boolean ofMessages) {}

  private final LongSupplier clock;
  private final List<ProblemListener> listeners = new CopyOnWriteArrayList<>();
  private final Map<Account, Allowance> allowances = new HashMap<>();
  private final Deque<Problem> recent = new ArrayDeque<>();
  private int unheard;

  public ProblemLog() {
    this(System::nanoTime);
  }

  ProblemLog(LongSupplier clock) {
    this.clock = clock;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addListener(ProblemListener listener) {
    List<Problem> backlog;
    synchronized (this) {
      listeners.add(listener);
      backlog = recent.stream().skip(Math.max(0, recent.size() - unheard)).toList();
      unheard = 0;
    }
    backlog.forEach(problem -> tell(listener, problem));
  }

  void removeListener(ProblemListener listener) {
    listeners.remove(listener);
  }

  @Override
  public void report(Problem reported) {
    Problem problem = shortened(reported);
    List<ProblemListener> audience;
    synchronized (this) {
      if (!allowance(problem).take(clock.getAsLong())) {
        return;
      }
      if (recent.size() == BURST) {
        recent.removeFirst();
      }
      recent.addLast(problem);
      audience = List.copyOf(listeners);
      unheard = audience.isEmpty() ? Math.min(BURST, unheard + 1) : 0;
    }
    LOG.warn(
        "{}",
        Words.oneLine(
            problem.display().map(id -> id + ": ").orElse("")
                + problem.message()
                + problem.topic().map(topic -> " (on " + topic + ")").orElse("")));
    audience.forEach(listener -> tell(listener, problem));
  }

  @Override
  public synchronized List<Problem> recent() {
    return List.copyOf(recent);
  }

  private Allowance allowance(Problem problem) {
    Account own = new Account(problem.display(), problem.topic().isPresent());
    // Past this many, the ids are made up, and they share the gateway's.
    boolean hasRoom = allowances.size() < MAX_ALLOWANCES || allowances.containsKey(own);
    return allowances.computeIfAbsent(
        hasRoom ? own : new Account(Optional.empty(), own.ofMessages()),
        key -> new Allowance(BURST, INTERVAL));
  }

  private static Problem shortened(Problem problem) {
    String message = problem.message();
    if (message.codePointCount(0, message.length()) <= MAX_MESSAGE_LENGTH) {
      return problem;
    }
    String start = message.substring(0, message.offsetByCodePoints(0, MAX_MESSAGE_LENGTH));
    return new Problem(problem.display(), start + "...", problem.topic());
  }

  private static void tell(ProblemListener listener, Problem problem) {
    try {
      listener.reported(problem);
    } catch (RuntimeException | LinkageError e) {
      LOG.error("A problem listener threw {}", Words.cause(e));
    }
  }
}
