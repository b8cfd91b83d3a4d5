package io.segmenta.deploy;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Lists the deployer's problems while they last, and has the core announce each once. Announcements
 * wait while the core is not there, as at the start or during a swap.
 */
final class FaultReporter extends ServiceTracker<Problems, Problems> {
  private final ProblemList list = new ProblemList();
  private final Queue<Problem> waiting = new ConcurrentLinkedQueue<>();
  private final Map<Object, List<Problem>> announced = new ConcurrentHashMap<>();

  FaultReporter(BundleContext context) {
    super(context, Problems.class, null);
  }

  ProblemList list() {
    return list;
  }

  /** Replaces the problems of a file or a place. */
  void set(Object key, List<HealthProblem> problems) {
    list.set(key, problems);
    announce(key, problems.stream().map(it -> Problem.of(it.message())).toList());
  }

  void clear(Object key) {
    set(key, List.of());
  }

  /** Lets the same problems be announced again, for when a retry fails in the same way. */
  void forget(Object key) {
    announce(key, List.of());
  }

  @Override
  public @Nullable Problems addingService(ServiceReference<Problems> reference) {
    Problems problems = super.addingService(reference);
    if (problems != null) {
      deliver(problems);
    }
    return problems;
  }

  private void announce(Object key, List<Problem> present) {
    List<Problem> before =
        Objects.requireNonNullElse(
            present.isEmpty() ? announced.remove(key) : announced.put(key, present), List.of());
    present.stream().filter(it -> !before.contains(it)).forEach(waiting::add);
    Problems problems = getService();
    if (problems != null) {
      deliver(problems);
      before.stream().filter(it -> !present.contains(it)).forEach(problems::mended);
    }
  }

  private void deliver(Problems problems) {
    for (Problem problem = waiting.poll(); problem != null; problem = waiting.poll()) {
      problems.report(problem);
    }
  }
}
