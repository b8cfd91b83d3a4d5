package io.segmenta.core.plugin;

import static java.util.Objects.requireNonNullElse;

import io.segmenta.api.install.BundleOrigin;
import io.segmenta.api.layout.FieldLayout;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows one service of the layout bundle as it comes and goes. The shipped bundle runs on its
 * caller's thread, for speed. Any other runs on a thread of its own with a timeout, because those
 * callers are the core's timer and the broker's reader.
 */
public final class LayoutTracker<S> {
  private record Bound<S>(S service, S guarded, PluginCalls calls) {}

  private record Outcome(@Nullable Object result, @Nullable Throwable thrown) {}

  private final Class<S> type;
  private final ExecutorService threads;
  private final Consumer<@Nullable S> user;
  private volatile @Nullable Bound<S> bound;

  /**
   * Hands {@code user} each new service, null for none, and a slow one again once its call has
   * returned.
   */
  public LayoutTracker(Class<S> type, ExecutorService threads, Consumer<@Nullable S> user) {
    this.type = type;
    this.threads = threads;
    this.user = user;
  }

  public Optional<S> get() {
    return Optional.ofNullable(bound).map(Bound::guarded);
  }

  public synchronized void set(S service, BundleOrigin origin) {
    PluginCalls calls = new PluginCalls(threads, this::offerAgain);
    S guarded = origin == BundleOrigin.SHIPPED ? service : withTimeout(type, service, calls);
    change(new Bound<>(service, guarded, calls));
  }

  /** Lets go of a service, unless its replacement has come first. */
  @SuppressWarnings("ReferenceEquality") // Its equals is the plug-in's code too.
  public synchronized void unset(S service) {
    Bound<S> current = bound;
    if (current != null && current.service() == service) {
      change(null);
    }
  }

  private void change(@Nullable Bound<S> next) {
    Bound<S> before = bound;
    bound = next;
    user.accept(next == null ? null : next.guarded());
    if (before != null) {
      before.calls().withdraw();
    }
  }

  private synchronized void offerAgain() {
    get().ifPresent(user);
  }

  // In the plug-in's class loader, by which an error finds the name of its jar.
  private static <T> T withTimeout(Class<T> type, T target, PluginCalls calls) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          Outcome outcome;
          try {
            outcome = calls.call(type, () -> invoke(method, target, arguments));
          } catch (PluginException e) {
            throw new TimedOut(e);
          }
          if (outcome.thrown() != null) {
            throw outcome.thrown();
          }
          return outcome.result() instanceof FieldLayout field
              ? withTimeout(FieldLayout.class, field, calls)
              : outcome.result();
        };
    ClassLoader loader = target.getClass().getClassLoader();
    return type.cast(Proxy.newProxyInstance(loader, new Class<?>[] {type}, handler));
  }

  private static Outcome invoke(Method method, Object target, Object @Nullable [] arguments) {
    try {
      return new Outcome(method.invoke(target, arguments), null);
    } catch (InvocationTargetException | IllegalAccessException e) {
      return new Outcome(null, requireNonNullElse(e.getCause(), e));
    }
  }

  static final class TimedOut extends RuntimeException {
    final PluginException why;

    TimedOut(PluginException why) {
      super(why.whatItDid(), null, false, false);
      this.why = why;
    }
  }
}
