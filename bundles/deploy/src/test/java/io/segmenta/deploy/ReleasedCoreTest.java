package io.segmenta.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.Counters;
import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayState;
import io.segmenta.api.display.Health;
import io.segmenta.api.display.Plugin;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.health.FailureMode;
import io.segmenta.deploy.trial.Snapshot;
import io.segmenta.deploy.trial.Symptom;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A core of version 0.1 has only messages, which lead to the same outcomes as they did then. */
class ReleasedCoreTest extends OnFelix {
  @AutoClose("shutdown")
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @ParameterizedTest
  @CsvSource({
    "its transport threw java.lang.NoClassDefFoundError: Native, true,  THREW,    false,",
    "the layout font.jar threw java.lang.NoClassDefFoundError,   true,  THREW,    false, font.jar",
    "no answer at 0x3e,                                          true,  FAILED,   false,",
    "waiting for the layout bundle,                              true,  MISSING,  false,",
    "waiting for a bundle: no driver for chip bu91796,           false, MISSING,  true,",
    "the bus i2c:1 hangs,                                        true,  HANGS,    true,",
    "starting,                                                   true,  STARTING, true,"
  })
  void itsWordsBecomeTypedSymptoms(
      String reason, boolean idle, FailureMode mode, boolean maybeSlow, String culprit) {
    Health health =
        new Health(false, Optional.of(reason), List.of(), new Counters(0, 0, 0, 0, 0), List.of());
    DisplayState state =
        new DisplayState(
            Map.of(),
            Map.of(),
            Map.of(),
            true,
            Blink.OFF,
            Optional.empty(),
            TestPattern.OFF,
            Optional.empty(),
            false,
            "bu91796",
            Optional.empty());
    Display meter =
        fake(Display.class, Map.of("id", "meter", "health", health, "state", state, "hashCode", 1));
    Map<String, Object> core = new HashMap<>(Map.of("drivers", List.of(), "isIdle", idle));
    core.put("displays", List.of(meter));
    core.put("display", Optional.of(meter));
    core.put("configuredDisplays", Set.of("meter"));
    context.registerService(Gateway.class, fake(Gateway.class, core), null);

    Symptom symptom =
        new SnapshotReader(context, threads).read().failing().get(Snapshot.display("meter"));
    assertThat(symptom.problem().mode()).isEqualTo(mode);
    assertThat(symptom.mayBeSlow()).isEqualTo(maybeSlow);
    assertThat(symptom.problem().culprit().map(Plugin::file))
        .isEqualTo(Optional.ofNullable(culprit));
  }

  private static <T> T fake(Class<T> type, Map<String, Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> answers.get(method.getName())));
  }
}
