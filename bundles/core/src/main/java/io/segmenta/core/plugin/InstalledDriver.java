package io.segmenta.core.plugin;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import io.segmenta.api.input.RefusedException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One driver service, and whether it is set aside. */
public final class InstalledDriver {
  /** A driver whose message differs each time must fill neither the log nor the memory. */
  private static final int MAX_REPORTS = 20;

  /** With a retry every 10 s, one that keeps hanging is tried about once an hour in the end. */
  private static final int MOST_SKIPPED_RETRIES = 256;

  private final PluginOrigin pluginOrigin;
  private final Supplier<Optional<Driver>> service;
  private final PluginCalls calls;
  private volatile List<ChipModel> models = List.of();
  private volatile @Nullable PluginException problem;
  private final Set<String> reported = new HashSet<>();
  private @Nullable Driver driver;
  private int nextBackoff;
  private int retriesToSkip;

  InstalledDriver(
      PluginOrigin pluginOrigin, Supplier<Optional<Driver>> service, PluginCalls calls) {
    this.pluginOrigin = pluginOrigin;
    this.service = service;
    this.calls = calls;
  }

  public PluginOrigin pluginOrigin() {
    return pluginOrigin;
  }

  public PluginCalls calls() {
    return calls;
  }

  public Optional<ChipModel> model(String chip) {
    return models.stream().filter(model -> model.isCalled(chip)).findFirst();
  }

  /** Returns an encoder, or throws the driver's {@link RefusedException}. */
  public Encoder configure(ChipModel model, Map<String, String> options, boolean fullUpdates)
      throws PluginException {
    Driver loaded = requireNonNull(driver);
    return calls.call(
        List.of(model.id(), options),
        () -> {
          Chip chip = loaded.configure(model, Options.of(options));
          return new Encoder(this, model, chip, requireNonNull(chip.abilities()), fullUpdates);
        });
  }

  void load() throws PluginException {
    try {
      Driver loaded =
          calls
              .call("service", service)
              .orElseThrow(() -> PluginException.failed("cannot be started"));
      models = calls.call("models", () -> List.copyOf(loaded.models()));
      driver = loaded;
      problem = null;
    } catch (RefusedException e) {
      throw PluginException.threw(e);
    }
  }

  List<String> chips() {
    return models.stream().map(ChipModel::id).toList();
  }

  Optional<String> problem() {
    return Optional.ofNullable(problem).map(PluginException::whatItDid);
  }

  /** Returns why it is set aside, as a whole sentence. */
  Optional<PluginException> failure() {
    return Optional.ofNullable(problem).map(cause -> cause.by("driver", pluginOrigin));
  }

  /** Tells whether it is set aside only because a call timed out. */
  boolean isSlow() {
    PluginException cause = problem;
    return cause != null && cause.isSlow();
  }

  /** Takes it out of service, and tells whether the cause is to be reported. */
  boolean setAside(PluginException cause) {
    if (problem == null) {
      retriesToSkip = nextBackoff;
      nextBackoff = Math.min(2 * nextBackoff + 1, MOST_SKIPPED_RETRIES);
    }
    problem = cause;
    return noteForReport(cause.whatItDid());
  }

  /** Counts one retry interval off the backoff, and tells whether the backoff is over. */
  boolean countDownToRetry() {
    return retriesToSkip-- <= 0;
  }

  /** Returns true the first time that it is given a cause. */
  boolean noteForReport(String cause) {
    return reported.size() < MAX_REPORTS && reported.add(cause);
  }
}
