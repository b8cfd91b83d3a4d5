package io.segmenta.deploy;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.support.text.Words;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/** Hands faults to the core, and keeps them while it is not there, as at start or during a swap. */
final class FaultReporter extends ServiceTracker<Problems, Problems> implements JarFaults {

  private final Queue<Problem> waiting = new ConcurrentLinkedQueue<>();
  private final Map<String, Problem> latest = new ConcurrentHashMap<>();

  FaultReporter(BundleContext context) {
    super(context, Problems.class, null);
  }

  @Override
  public void complain(String place, String cause) {
    retract(place);
    Problem problem = Problem.of(Words.oneLine(place + ": " + cause));
    latest.put(place, problem);
    waiting.add(problem);
    Problems problems = getService();
    if (problems != null) {
      deliver(problems);
    }
  }

  @Override
  public void retract(String place) {
    Problem problem = latest.remove(place);
    Problems problems = getService();
    if (problem != null && problems != null) {
      problems.mended(problem);
    }
  }

  @Override
  public @Nullable Problems addingService(ServiceReference<Problems> reference) {
    Problems problems = super.addingService(reference);
    if (problems != null) {
      deliver(problems);
    }
    return problems;
  }

  private void deliver(Problems problems) {
    for (Problem problem = waiting.poll(); problem != null; problem = waiting.poll()) {
      problems.report(problem);
    }
  }
}
