package io.segmenta.release.gateway;

import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.config.ReleaseConfiguration;
import io.segmenta.release.format.Manifest;
import io.segmenta.support.text.TextFiles;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Checks a release's configuration before its trial. A refusal then changes nothing and is not
 * final, so the same release can come again once the gateway has the variable that it lacked.
 */
final class ConfigurationCheck {
  private ConfigurationCheck() {}

  /**
   * Checks the configuration among a release's files, if there is one.
   *
   * @throws RefusedException with its faults
   */
  static void require(
      Collection<Path> files, Function<ReleaseConfiguration, List<String>> faultsOf) {
    Map<String, Path> byName = new TreeMap<>();
    files.forEach(file -> byName.put(String.valueOf(file.getFileName()), file));
    Path configuration = byName.get(Manifest.CONFIGURATION);
    if (configuration == null) {
      return;
    }
    Map<String, String> panels = new TreeMap<>();
    byName.forEach(
        (name, file) -> {
          if (Manifest.isPanel(name)) {
            panels.put(name, read(file));
          }
        });
    boolean withBundles = byName.keySet().stream().anyMatch(Manifest::isBundle);
    List<String> faults =
        faultsOf.apply(
            new ReleaseConfiguration(
                Manifest.CONFIGURATION, read(configuration), panels, withBundles));
    if (!faults.isEmpty()) {
      throw new RefusedException(String.join("; ", faults));
    }
  }

  private static String read(Path file) {
    try {
      return TextFiles.read(file);
    } catch (FaultsException e) {
      throw new RefusedException(e.faults().get(0).in(String.valueOf(file.getFileName())));
    }
  }
}
