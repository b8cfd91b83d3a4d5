package io.segmenta.core.plugin;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.driver.Options;
import io.segmenta.api.input.RefusedException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One driver service, and whether it is in good standing. */
public final class InstalledDriver {
  private static final int MAX_REPORTS = 20;

  private final Provenance provenance;
  private final Supplier<Optional<Driver>> service;
  private final Guard guard;
  private volatile List<ChipModel> models = List.of();
  private volatile @Nullable String problem;
  private final Set<String> reported = new HashSet<>();
  private @Nullable Driver driver;

  InstalledDriver(Provenance provenance, Supplier<Optional<Driver>> service, Guard guard) {
    this.provenance = provenance;
    this.service = service;
    this.guard = guard;
  }

  public Provenance provenance() {
    return provenance;
  }

  public Guard guard() {
    return guard;
  }

  public Optional<ChipModel> model(String chip) {
    return models.stream().filter(model -> model.isCalled(chip)).findFirst();
  }

  /** Returns an encoder, or throws the driver's {@link RefusedException}. */
  public Encoder configure(ChipModel model, Options options, boolean fullUpdates)
      throws PluginException {
    Driver loaded = requireNonNull(driver);
    return guard.call(
        () -> {
          Chip chip = loaded.configure(model, options);
          return new Encoder(this, model, chip, requireNonNull(chip.abilities()), fullUpdates);
        });
  }

  void load() throws PluginException {
    try {
      Driver loaded =
          guard.call(service).orElseThrow(() -> new PluginException("cannot be started"));
      models = guard.call(() -> List.copyOf(loaded.models()));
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
    return Optional.ofNullable(problem);
  }

  /** Takes it out of service, and tells whether the cause is news. */
  boolean setAside(String cause) {
    problem = cause;
    return isNews(cause);
  }

  /** Tells whether this cause has yet to be reported, and assumes that it then is. */
  boolean isNews(String cause) {
    return reported.size() < MAX_REPORTS && reported.add(cause);
  }
}
