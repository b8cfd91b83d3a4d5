package io.segmenta.support.health;

import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * All that is wrong with the gateway at one moment.
 *
 * @param problems the outages first, and those of values last
 */
public record GatewayHealth(List<HealthProblem> problems) {
  private static final Comparator<HealthProblem> WORST_FIRST =
      Comparator.comparing((HealthProblem it) -> !it.isOutage()).thenComparing(it -> !degrades(it));

  public GatewayHealth {
    problems = problems.stream().sorted(WORST_FIRST).toList();
  }

  /** Joins every bundle's list. A released bundle has none, so its services are asked instead. */
  public static GatewayHealth read(BundleContext context) {
    List<HealthProblem> all = new ArrayList<>();
    Set<Bundle> withList = bundlesWithList(context);
    for (ServiceReference<ProblemList> list : find(context, ProblemList.class)) {

      all.addAll(ask(context, list, ProblemList::problems));
    }
    all.addAll(askOthers(context, withList, Gateway.class, ReleasedBundles::ofCore));
    all.addAll(askOthers(context, withList, Bridge.class, ReleasedBundles::ofBridge));
    all.addAll(askOthers(context, withList, ConfigurationFiles.class, ReleasedBundles::ofFiles));
    all.addAll(askOthers(context, Set.of(), Gateway.class, GatewayOutages::ofAbsentDisplays));
    return new GatewayHealth(all);
  }

  /** Tells whether the core or the config bundle is a released one, which has no list. */
  public static boolean hasReleasedBundles(BundleContext context) {
    return isReleased(context, Gateway.class) || isReleased(context, ConfigurationFiles.class);
  }

  /** Tells whether a service comes from a bundle that is older than typed problems. */
  public static boolean isReleased(BundleContext context, Class<?> type) {
    Set<Bundle> withList = bundlesWithList(context);
    return find(context, type).stream().anyMatch(it -> !withList.contains(it.getBundle()));
  }

  private static boolean degrades(HealthProblem problem) {
    return problem.kind() != ProblemKind.VALUE;
  }

  public boolean isOk() {
    return problems.stream().noneMatch(GatewayHealth::degrades);
  }

  /** Returns {@code ok} or {@code degraded}. */
  public String status() {
    return isOk() ? "ok" : "degraded";
  }

  /** Returns why a configured display is offline; empty if it is online. */
  public Optional<HealthProblem> outageOf(String display) {
    return problems.stream()
        .filter(problem -> problem.isOutage() && problem.display().equals(Optional.of(display)))
        .findFirst();
  }

  private static Set<Bundle> bundlesWithList(BundleContext context) {
    return find(context, ProblemList.class).stream()
        .map(ServiceReference::getBundle)
        .collect(Collectors.toSet());
  }

  private static <S> List<HealthProblem> askOthers(
      BundleContext context,
      Set<Bundle> withList,
      Class<S> type,
      Function<S, List<HealthProblem>> question) {
    return find(context, type).stream()
        .filter(service -> !withList.contains(service.getBundle()))
        .flatMap(service -> ask(context, service, question).stream())
        .toList();
  }

  private static <S> List<HealthProblem> ask(
      BundleContext context,
      ServiceReference<S> reference,
      Function<S, List<HealthProblem>> question) {
    S service = context.getService(reference);
    if (service == null) {
      return List.of();
    }
    try {
      return question.apply(service);
    } finally {
      context.ungetService(reference);
    }
  }

  // In a fixed order, so that the same problems give the same JSON.
  private static <S> Collection<ServiceReference<S>> find(BundleContext context, Class<S> type) {
    try {
      return context.getServiceReferences(type, null).stream()
          .sorted(Comparator.reverseOrder())
          .toList();
    } catch (InvalidSyntaxException e) {
      throw new AssertionError(e);
    }
  }
}
