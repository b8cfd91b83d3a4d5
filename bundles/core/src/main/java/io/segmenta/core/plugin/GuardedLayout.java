package io.segmenta.core.plugin;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.display.Plugin;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.FieldLayout;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Rendering;
import io.segmenta.api.layout.Value;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/**
 * A layout that throws nothing but refusals. An exception for a single value becomes a refusal. A
 * layout that lacks a class, or cannot draw a plain digit either, is broken.
 */
public final class GuardedLayout implements Layout {
  private static final Value DIGIT = Value.text("8");
  private static final Plugin OUTSIDE_A_FRAMEWORK = new Plugin("layout", "0.0.0", "bundle");

  private final Layout layout;
  private final Consumer<PluginException> broken;

  /**
   * @param broken called each time that the layout proves to be broken
   */
  public GuardedLayout(Layout layout, Consumer<PluginException> broken) {
    this.layout = layout;
    this.broken = broken;
  }

  /** Says in a sentence what a service of the layout bundle has done wrong. */
  public static PluginException blame(Object service, Throwable thrown) {
    Bundle bundle = FrameworkUtil.getBundle(service.getClass());
    Plugin jar = bundle == null ? OUTSIDE_A_FRAMEWORK : PluginOrigin.pluginOf(bundle);
    PluginException what =
        thrown instanceof LayoutTracker.TimedOut late ? late.why : PluginException.threw(thrown);
    return what.by("the layout " + jar.file(), jar);
  }

  @Override
  public Rendering render(Field field, FieldFormat format, Value value) {
    return of(field).render(format, value);
  }

  @Override
  public FieldLayout of(Field field) {
    FieldLayout own;
    try {
      own = requireNonNull(layout.of(field));
    } catch (RuntimeException | Error e) {
      RefusedException refusal = refusal(e, () -> layout.of(field));
      return (format, value) -> {
        throw refusal;
      };
    }
    Supplier<?> plain = () -> own.render(FieldFormat.PLAIN, DIGIT);
    return (format, value) -> guard(() -> own.render(format, value), plain);
  }

  @Override
  public Optional<BigDecimal> number(Value value) {
    return guard(() -> layout.number(value), () -> layout.number(DIGIT));
  }

  @Override
  public String draw(Panel panel, Frame lit) {
    return guard(() -> layout.draw(panel, lit), () -> layout.number(DIGIT));
  }

  private <T> T guard(Supplier<T> call, Supplier<?> plain) {
    try {
      return requireNonNull(call.get());
    } catch (RefusedException e) {
      throw e;
    } catch (RuntimeException | Error e) {
      throw refusal(e, plain);
    }
  }

  private RefusedException refusal(Throwable thrown, Supplier<?> plain) {
    PluginException cause = blame(layout, thrown);
    if (thrown instanceof LinkageError || !works(plain)) {
      broken.accept(cause);
    }
    return new RefusedException(cause.whatItDid());
  }

  private static boolean works(Supplier<?> call) {
    try {
      return call.get() != null;
    } catch (RuntimeException | Error e) {
      return e instanceof RefusedException;
    }
  }
}
