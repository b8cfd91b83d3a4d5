package io.segmenta.config;

import io.segmenta.api.gateway.Checker;
import io.segmenta.api.gateway.ConfigurationReader;
import io.segmenta.api.gateway.Finding;
import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.config.ConfigurationInspector;
import io.segmenta.internal.config.Part;
import io.segmenta.internal.config.ReleaseConfiguration;
import io.segmenta.internal.inspection.BrokerSettings;
import io.segmenta.support.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads the files for the tools of other bundles. */
@Component
public final class DraftReader
    implements ConfigurationReader, ConfigurationInspector, BrokerSettings {
  private final Checker checker;

  @Activate
  public DraftReader(@Reference Checker checker) {
    this.checker = checker;
  }

  @Override
  public Contents read(Path home) {
    Draft draft = new Draft(new Home(home.toAbsolutePath()));
    draft.check(
        checker, it -> it.kind() != Finding.Kind.MISSING_PLUGIN && !draft.awaitsReleasePanel(it));
    List<String> faults = draft.faults();
    if (!faults.isEmpty()) {
      throw new RefusedException(String.join("\n", faults));
    }
    Configurations read = draft.configurations();
    return new Contents(read.values(), read.displays());
  }

  @Override
  public Result check(ReleaseConfiguration release, Optional<Map<String, String>> variables) {
    Draft draft = Draft.ofReleaseAlone(Layer.release(release), variables);
    boolean wellFormed = draft.faults().isEmpty();
    if (!wellFormed && variables.isEmpty()) {
      return new Result(draft.faults(), List.of());
    }
    List<String> warnings =
        new ArrayList<>(draft.check(checker, it -> !mayBeOnGateways(it, release)));
    warnings.addAll(draft.warnings(checker));
    if (variables.isPresent()) {
      return new Result(draft.faults(), warnings);
    }
    warnings.addAll(draft.faultsAsWarnings());
    if (!draft.unresolvedVariables().isEmpty()) {
      warnings.add(
          "Settings that use variables were not checked. To check them, give --vars with %s."
              .formatted(Words.list(draft.unresolvedVariables())));
    }
    return new Result(List.of(), warnings);
  }

  @Override
  public List<Part> partsOfRelease(String text) {
    Layer release =
        Layer.release(new ReleaseConfiguration(ReleaseConfiguration.FILE, text, Map.of(), false));
    return Draft.ofReleaseAlone(release, Optional.empty()).parts();
  }

  @Override
  public Contents merge(Path folder, String text) {
    Home home = new Home(folder.toAbsolutePath());
    Configurations read =
        new Draft(home, Layer.own(home, text), Layer.release(home)).configurations();
    return new Contents(read.values(), read.displays());
  }

  @Override
  public List<Part> partsOfHome(Path home) {
    return new Draft(new Home(home.toAbsolutePath())).parts();
  }

  /** The release's own drivers do not run here, and this machine may lack a board's buses. */
  private static boolean mayBeOnGateways(Finding finding, ReleaseConfiguration release) {
    return finding.kind() == Finding.Kind.MISSING_PLUGIN
        && (release.withBundles() || finding.path().contains("bus"));
  }

  @Override
  public Map<String, Object> broker(Path home) {
    return new Draft(new Home(home.toAbsolutePath())).configurations().mqtt();
  }
}
